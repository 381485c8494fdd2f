// The documents that MDX pages import.
import path from 'node:path';
import { relativeTo } from '../../../base/paths.js';
import { problem, type Problem } from '../../../base/problem.js';
import { statsOf } from '../../../base/stats.js';
import type { Outline } from '../shared/types.js';
import type { OutlinedFile } from './pages.js';

/** `files` and those that they import from outside the site's folder, by path from the root. */
export async function withParts(
  files: Map<string, OutlinedFile>,
  root: string,
  originalLanguage: string,
  outlineOf: (file: string) => Promise<Outline>,
): Promise<Map<string, OutlinedFile>> {
  const all = new Map(files);
  for (const { outline, version } of all.values()) {
    for (const { part } of outline.parts) {
      const file = path.resolve(root, part);
      if (all.has(part) || !statsOf(file)?.isFile()) continue;
      const about = { version, language: originalLanguage, name: relativeTo(version.docs, file), original: undefined };
      all.set(part, { ...about, path: file, outline: await outlineOf(file) });
    }
  }
  return all;
}

/** A document, then all that it imports at any depth, once each. */
export function withImportedFiles(file: string, files: Map<string, OutlinedFile>): string[] {
  const pieces = new Set([file]);
  for (const piece of pieces) {
    for (const { part } of files.get(piece)!.outline.parts) if (files.has(part)) pieces.add(part);
  }
  return [...pieces];
}

export function missingParts({ outline }: OutlinedFile, files: Map<string, OutlinedFile>): Problem[] {
  return outline.parts
    .filter(({ part }) => !files.has(part))
    .map(({ part, ...place }) => problem('bad-document', place, `There is no ${part} to import. Fix the path.`));
}
