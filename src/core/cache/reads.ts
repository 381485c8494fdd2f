// Lists and merges the files and folders that results depend on.
import path from 'node:path';
import type { Snapshot } from './fingerprint.js';
import type { Reads } from './types.js';

export function readsOf(snapshots: Iterable<Snapshot>): Reads {
  const paths = unionOf([...new Set(snapshots)].map(Object.keys));
  return {
    files: paths.filter((file) => !file.endsWith('/')).map((file) => path.normalize(file)),
    directories: paths.filter((file) => file.endsWith('/')).map((file) => path.resolve(file)),
  };
}

export function mergeReads(all: Reads[]): Reads {
  return {
    files: unionOf(all.map((reads) => reads.files)),
    directories: unionOf(all.map((reads) => reads.directories)),
  };
}

/** The lists have tens of thousands of paths, for which `flatMap` is slow. */
function unionOf(lists: string[][]): string[] {
  const union = new Set<string>();
  for (const list of lists) for (const file of list) union.add(file);
  return [...union];
}
