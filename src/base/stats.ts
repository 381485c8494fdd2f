// Reads a file's metadata without throwing.
import fs from 'node:fs';

/** `undefined` for a path that is not there, or cannot be looked at. */
export function statsOf(file: string, stat = fs.statSync): fs.Stats | undefined {
  try {
    return stat(file, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}
