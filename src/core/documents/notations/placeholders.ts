// Finds what a site's template language fills in or takes out before readers see the code.
import tokenize from 'js-tokens';
import { textOf } from '../lines.js';
import type { Line } from '../types.js';

/** `line` is an index into the lines, and `start` an offset in that line. */
export interface Placeholder {
  line: number;
  start: number;
  text: string;
}

/** The matches of a global pattern in a script or JSON, but for those in strings and comments, which do no harm. */
export function findPlaceholders(lines: Line[], pattern: RegExp): Placeholder[] {
  // `matchAll` copies the pattern for each line, and few blocks have a match.
  if (lines.every(({ text }) => text.search(pattern) === -1)) return [];
  const found = lines.flatMap(({ text }, line) =>
    Array.from(text.matchAll(pattern), (match) => ({ line, start: match.index, text: match[0] })),
  );
  const masked = textOf(
    lines.map((line) => ({ ...line, text: line.text.replace(pattern, (text) => '_'.repeat(text.length)) })),
  );
  const code = Array.from(tokenize(masked), ({ type, value }) =>
    type === 'IdentifierName' ? value : value.replaceAll('_', ' '),
  )
    .join('')
    .split('\n');
  return found.filter(({ line, start }) => code[line]![start] === '_');
}
