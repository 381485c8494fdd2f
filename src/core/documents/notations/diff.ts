// Diffs, which are checked as the code after the change: Prism's `diff-ts` fences, and Shiki's `[!code --]`.
import { indentOf, placeOf } from '../lines.js';
import type { MarkedLine } from '../types.js';

const HEADER = /^(?:(?:---|\+\+\+) \S|@@.*@@|diff --git |index [\da-f]+\.\.[\da-f]+|\\ No newline)/;
const SIGN = /^[+-]/;
/** In a comment that ends its line. With a count, it removes that many lines. */
const REMOVAL = /(?:\/\/|\/\*|<!--|#).*\[!code --(?::(\d+))?\](?:\s*\[!code [^\]]*\])*\s*(?:\*\/\}?|-->)?\s*$/;
const ONLY_NOTATION = /^\s*(?:\/\/|\{?\/\*|<!--|#)(?:\s*\[!code [^\]]*\])+\s*(?:\*\/\}?|-->)?\s*$/;
const ERRORS_FLAG = /^\/\/\s?@errors:/;
const CLAIM = /^\s*\/\/\s*(?:\^[?|]|~~)/;

/** Moves the `+`, the `-` and the indentation that makes room for them from each line's text to its `gutter`. */
export function readSigns<T extends MarkedLine>(lines: T[]): T[] {
  const code = lines.filter(({ text }) => !HEADER.test(text) && text.replace(SIGN, '').trim() !== '');
  const shared = code.reduce((least, { text }) => Math.min(least, indentOf(text.replace(SIGN, ' '))), Infinity);
  return lines.map((line) => {
    if (HEADER.test(line.text)) return { ...line, isShownOnly: true };
    const sign = SIGN.exec(line.text)?.[0];
    const unsigned = line.text.replace(SIGN, ' ');
    // Where unchanged lines have no gutter, a sign stands in the place of a space, or before an even indentation.
    const width = Math.min(shared || (sign ? indentOf(unsigned) % 2 : 0), unsigned.length);
    return {
      ...line,
      ...placeOf(line, width),
      text: unsigned.slice(width),
      gutter: line.text.slice(0, width),
      ...(sign && { change: sign === '+' ? 'add' : 'remove' }),
      ...(sign === '-' && { isShownOnly: true }),
    };
  });
}

/** A line of a diff as its author wrote it. Its sign may have stood in the place of a space. */
export function withSign({ text, gutter = '', change }: MarkedLine): string {
  return change ? (change === 'add' ? '+' : '-') + (gutter + text).slice(1) : gutter + text;
}

/** Marks the lines that `[!code --]` or the meta removes. A sample that may make a claim about one keeps them all. */
export function readRemovals<T extends MarkedLine>(lines: T[], isDeleted: (line: T) => boolean): T[] {
  const removed = new Set<number>();
  lines.forEach((line, index) => {
    const { text } = line;
    if (isDeleted(line)) removed.add(index);
    const found = text.includes('[!code --') && REMOVAL.exec(text);
    if (!found) return;
    const first = ONLY_NOTATION.test(text) ? index + 1 : index;
    const end = Math.min(first + Number(found[1] ?? 1), lines.length);
    for (let each = index; each < end; each++) removed.add(each);
  });
  const isClaim = ({ text }: T, index: number): boolean =>
    ERRORS_FLAG.test(text) || (removed.has(index - 1) && CLAIM.test(text));
  if (removed.size === 0 || lines.some(isClaim)) return lines;
  return lines.map((line, index) => (removed.has(index) ? { ...line, isShownOnly: true } : line));
}
