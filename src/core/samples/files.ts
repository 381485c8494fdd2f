import path from 'node:path/posix';
import { groupBy } from '../../base/group-by.js';
import { isCode } from '../../base/paths.js';
import { problem, type Problem } from '../../base/problem.js';
import { inFileOrder } from './header.js';
import { isCommentLine } from './syntax/comments.js';
import type { CodeLine, PlacedLine } from './types.js';

const FILENAME = /^\s*\/\/\s?@filename: (.+)$/;
const REFERENCE = /^\s*\/\/\/\s*<reference\s/;

/** A file name as it is within the sample's folder, or `undefined` if it leads out of it. */
export function safeName(written: string): string | undefined {
  const name = path.normalize(written.trim().replaceAll('\\', '/')).replace(/^\/+/, '');
  return /^\.\.?(\/|$)|[:\0]|\/$|^$/.test(name) ? undefined : name;
}

/** The lines of one of a sample's files, in the order in which they stand there. */
export function linesOfFile(lines: PlacedLine[], file: number): PlacedLine[] {
  return lines.filter(({ fileIndex }) => fileIndex === file).sort((a, b) => a.offset - b.offset);
}

/** Splits lines into virtual files at each `// @filename`. `asFiles` names the lines that are prepended as files. */
export function splitFiles(
  lines: CodeLine[],
  comments: number[],
  defaultName: string,
  asFiles: Map<CodeLine, string>,
): { lines: PlacedLine[]; names: string[]; entry: string; problems: Problem[] } {
  const problems: Problem[] = [];
  const owners: (string | null)[] = [];
  let current = defaultName;
  let isLeading = true;
  let firstNamed = Infinity;
  const unnamed = `__index__${path.extname(defaultName)}`;
  lines.forEach((line, index) => {
    const isComment = !asFiles.has(line) && comments[index]! >= 0;
    const written = isComment ? (line.startsFile ?? FILENAME.exec(line.text)?.[1]) : undefined;
    const name = written && safeName(written);
    if (written && !name) {
      problems.push(
        problem(
          'bad-directive',
          line,
          `"${written}" is not a file in the sample's folder. Use a relative name without "..".`,
        ),
      );
    }
    if (name) {
      owners.forEach((owner, earlier) => {
        // Flags above the first name make no file.
        if (isLeading && owner === defaultName) owners[earlier] = null;
        // Prepended code stays with the sample's own file, even where that is named.
        else if (owner !== name || (name === defaultName && lines[earlier]!.role === 'context')) return;
        // A name that is used again starts its file anew, but code that had no name keeps a file of its own.
        else owners[earlier] = earlier < firstNamed && name === defaultName ? unnamed : null;
      });
      current = name;
      firstNamed = Math.min(firstNamed, index);
    }
    const isRemark = isCommentLine(line, comments[index]!) && !REFERENCE.test(line.text);
    isLeading &&= !name && (asFiles.has(line) || line.text.trim() === '' || isRemark);
    owners.push(line.isShownOnly ? null : (asFiles.get(line) ?? (name && !isCode(name) ? null : current)));
  });

  const placed = lines.map((line): PlacedLine => ({ ...line, fileIndex: null, offset: 0 }));
  const byName = groupBy(placed.keys(), (index) => owners[index]);
  byName.delete(null);
  const names = [...byName.keys()] as string[];
  names.forEach((name, fileIndex) => {
    let offset = 0;
    for (const line of inFileOrder(byName.get(name)!.map((index) => placed[index]!))) {
      Object.assign(line, { fileIndex, offset });
      offset += line.text.length + 1;
    }
  });
  const entry = names.includes(defaultName) ? defaultName : (names.findLast(isCode) ?? defaultName);
  return { lines: placed, names, entry, problems };
}
