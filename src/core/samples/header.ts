// A shebang, a `/// <reference>` and a pragma count only at the top of a file, so unseen code goes below them.
import type { CodeLine } from './types.js';

const REFERENCE = /^\s*\/\/\/\s*<(reference|amd-module|amd-dependency)\s/;
const JSX_PRAGMA = /@jsx(Frag|ImportSource|Runtime)?\s/i;
const CHECK_PRAGMA = /^\s*\/\/\/?\s*@ts-(no)?check\b/;
const FLAG = /^\/\/\s?@\w+/;

/** The lines of one file, in the order in which they are compiled. A second shebang is left out. */
export function inFileOrder<T extends CodeLine>(lines: T[]): T[] {
  const context = lines.filter(({ role }) => role === 'context');
  const own = lines.filter(({ role }) => role !== 'context');
  const ownShebang = own.find(({ text }) => !FLAG.test(text));
  const shebangs = [...(ownShebang ? [ownShebang] : []), ...context].filter(({ text }) => text.startsWith('#!'));
  if (context.length === 0 && shebangs.length === 0) return lines;

  const header = new Set([
    ...shebangs.slice(0, 1),
    ...leadingComments(own.filter((line) => !shebangs.includes(line)))
      .filter(mustComeFirst)
      .flat(),
    // The `@ts-nocheck` of one block must not silence those that follow it.
    ...context.filter(({ text }) => REFERENCE.test(text) || (/^\s*\/\*.*\*\/\s*$/.test(text) && JSX_PRAGMA.test(text))),
  ]);
  return [...header, ...lines.filter((line) => !header.has(line) && !shebangs.includes(line))];
}

/** The lines of each comment above the first code. */
function leadingComments<T extends { text: string }>(lines: T[]): T[][] {
  const comments: T[][] = [];
  for (let start = 0, end = 0; start < lines.length; start = ++end) {
    const text = lines[start]!.text.trim();
    if (text.startsWith('/*')) {
      while (end < lines.length && !lines[end]!.text.includes('*/')) end++;
      if (!/^((?!\*\/).)*\*\/\s*$/.test(lines[end]?.text ?? '')) break;
    } else if (text !== '' && !text.startsWith('//')) {
      break;
    }
    comments.push(lines.slice(start, end + 1));
  }
  return comments;
}

/** How many of a file's lines must stay above any code that is put before them. */
export function headerLength(lines: { text: string }[]): number {
  const shebangs = lines[0]?.text.startsWith('#!') ? 1 : 0;
  const comments = leadingComments(lines.slice(shebangs));
  return shebangs + comments.slice(0, comments.findLastIndex(mustComeFirst) + 1).flat().length;
}

function mustComeFirst(comment: { text: string }[]): boolean {
  return comment.some(({ text }) => [REFERENCE, JSX_PRAGMA, CHECK_PRAGMA].some((each) => each.test(text)));
}
