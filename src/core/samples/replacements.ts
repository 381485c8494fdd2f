// Swaps a sample for the fuller source that is checked in its place.
import fs from 'node:fs';
import path from 'node:path';
import { relativeTo } from '../../base/paths.js';
import { problem, UsageError, type Problem } from '../../base/problem.js';
import type { Config } from '../../config/schema.js';
import type { Reads } from '../cache/types.js';
import { readTextFile } from '../documents/files/text-file.js';
import { linesOf } from '../documents/lines.js';
import type { Block, Line } from '../documents/types.js';
import type { CodeLine } from './types.js';

const OPENING = /^\s*\/\/ (HIDE|COMPRESS|END(?=\s*$))\b/;
const CLOSING = /^\s*\/\/ (END)\b/;
const INLINE = /\/\* COMPRESS .*? END \*\//g;

/** Makes a function that gives the replacement for an id from the `replacements` folder, at any depth. */
export function replacementFinder({ root, replacements }: Config, reads: Reads): (id: string) => Line[] | undefined {
  let files: string[] | undefined;
  return (id) => {
    if (replacements === undefined) return undefined;
    files ??= list(replacements, root, reads);
    const found = files.find((each) => ['.ts', '.js', '.txt'].some((ending) => path.basename(each) === id + ending));
    if (!found) return undefined;
    reads.files.push(found);
    const file = relativeTo(root, found);
    return linesOf(readTextFile(found, file, { file, line: 1, column: 1 }).text.trimEnd(), file);
  };
}

function list(replacements: string, root: string, reads: Reads): string[] {
  const folder = path.resolve(root, replacements);
  if (!fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
    throw new UsageError(
      `The "replacements" option names ${replacements}, which is not a folder. Make it, or fix the option.`,
    );
  }
  const entries = fs.readdirSync(folder, { recursive: true, withFileTypes: true });
  const pathOf = (entry: fs.Dirent): string => path.join(entry.parentPath, entry.name);
  reads.directories.push(folder, ...entries.filter((entry) => entry.isDirectory()).map(pathOf));
  return entries.map(pathOf);
}

/** The block's lines with those that its replacement hides, or the first place where the two differ. */
export function applyReplacement(block: Block, own: CodeLine[], replacement: Line[]): CodeLine[] | Problem {
  const merged: CodeLine[] = [];
  let next = 0;
  let isHiding = false;
  const mismatch = (expected: string, from: Line | undefined): Problem =>
    problem(
      'replacement-mismatch',
      own[next] ?? own.at(-1) ?? block.start,
      `This sample differs from its replacement${from ? ` at ${from.file}:${from.line}` : ''}.\n` +
        `Replacement: ${expected.trim()}\nSample:      ${own[next]?.text.trim() ?? '(ends)'}\nMake the two agree.`,
    );
  for (const line of replacement) {
    const mark: string | undefined = (isHiding ? CLOSING : OPENING).exec(line.text)?.[1];
    const compressed = line.text.replace(INLINE, '/* ... */');
    const shown =
      mark === 'COMPRESS' ? line.text.replace(/COMPRESS.*/, '...') : mark || isHiding ? undefined : compressed;
    if (mark) isHiding = mark !== 'END';
    if (shown === undefined || (next === 0 && shown.trim() === '' && own[0]?.text.trim() !== '')) {
      merged.push({ ...line, role: 'hidden', blockLine: null });
    } else if (shown.trimEnd() === (own[next]?.text ?? '').trimEnd()) {
      const isShownOnly = !mark && compressed !== line.text;
      if (own[next]) merged.push({ ...own[next++]!, ...(isShownOnly && { isShownOnly }) });
      if (isShownOnly) merged.push({ ...line, role: 'hidden', blockLine: null });
    } else {
      return mismatch(shown, line);
    }
  }
  return own.slice(next).some((line) => line.text.trim()) ? mismatch('(ends)', replacement.at(-1)) : merged;
}
