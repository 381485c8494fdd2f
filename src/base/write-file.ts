import fs from 'node:fs';
import path from 'node:path';
import { messageOf, UsageError } from './problem.js';

/** Writes a file whole or not at all. It keeps its mode and owner, and a link to it stays a link. */
export async function writeFile(file: string, content: string | Uint8Array): Promise<void> {
  const { default: atomic } = await import('write-file-atomic');
  try {
    const stats = fs.statSync(file, { throwIfNoEntry: false });
    // A rename would replace a read-only file, a pipe or a device.
    if (stats) fs.accessSync(file, fs.constants.W_OK);
    if (stats && !stats.isFile()) return fs.writeFileSync(file, content);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    atomic.sync(file, Buffer.from(content));
  } catch (error) {
    throw new UsageError(`${file} could not be written (${messageOf(error)}). Check the path and its permissions.`);
  }
}
