// A file that `init` would write, and how it is shown and written.
import fs from 'node:fs';
import { messageOf, UsageError } from '../../base/problem.js';
import { writeFile } from '../../base/write-file.js';
import { decode, encode, type Decoded, type Encoding } from '../../core/documents/files/encoding.js';
import { print } from '../terminal/terminal.js';

export interface FileChange {
  file: string;
  before: string;
  after: string;
  encoding: Encoding;
}

export function readText(file: string): Decoded {
  try {
    return decode(fs.readFileSync(file));
  } catch (error) {
    throw new UsageError(`${file} could not be read. ${messageOf(error)}`);
  }
}

export async function applyChange({ file, after, encoding }: FileChange): Promise<void> {
  await writeFile(file, encode(after, encoding));
  print(`Wrote ${file}.`);
}
