// Lists and merges the files and folders that results depend on.
import path from 'node:path';
import type { Snapshot } from './fingerprint.js';
import type { Reads } from './types.js';

export function readsOf(snapshots: Iterable<Snapshot>): Reads {
  const paths = [...new Set([...new Set(snapshots)].flatMap((snapshot) => Object.keys(snapshot)))];
  return {
    files: paths.filter((file) => !file.endsWith('/')).map((file) => path.normalize(file)),
    directories: paths.filter((file) => file.endsWith('/')).map((file) => path.resolve(file)),
  };
}

export function mergeReads(all: Reads[]): Reads {
  return {
    files: [...new Set(all.flatMap((reads) => reads.files))],
    directories: [...new Set(all.flatMap((reads) => reads.directories))],
  };
}
