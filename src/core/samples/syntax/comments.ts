import tokenize from 'js-tokens';
import { textOf } from '../../documents/lines.js';
import type { Line } from '../../documents/types.js';

/** The slash of `</a>` or `<a />`, which would be taken to start a regular expression. */
const TAG_SLASH = /(?<=<)\/(?=[\w.$:-]*>)|(?<=[\s"'}])\/(?=>(?!\/))/g;

/** Code of the same length that can be split into tokens without knowing whether it has JSX. */
export function withoutTagSlashes(code: string): string {
  return code.replace(TAG_SLASH, ' ');
}

/** A line's code up to its comment or its end, if it has no template, escape or other slash, which need a tokenizer. */
const PLAIN_CODE = /^(?:[^'"`/\\]|'[^'\\]*'|"[^"\\]*")*(?=\/\/|$)/;

/** For each line, the column at which its `//` comment starts, or -1. In strings and templates, `//` is text. */
export function commentColumns(lines: Line[]): number[] {
  const columns = lines.map(() => -1);
  if (!lines.some(({ text }) => text.includes('//'))) return columns;
  const ends = lines.map(({ text }) => PLAIN_CODE.exec(text)?.[0].length);
  if (!ends.includes(undefined)) return ends.map((end, index) => (end! < lines[index]!.text.length ? end! : -1));
  let [line, column] = [0, 0];
  for (const token of tokenize(withoutTagSlashes(textOf(lines)))) {
    if (token.type === 'SingleLineComment') columns[line] = column;
    // A stray backtick, as in JSX text, must not hide the claims below it.
    if ('closed' in token && !token.closed && token.value.includes('\n')) {
      return [...columns.slice(0, line + 1), ...lines.slice(line + 1).map(({ text }) => text.search(/(?<!\S)\/\//))];
    }
    const parts = token.value.split('\n');
    line += parts.length - 1;
    column = (parts.length > 1 ? 0 : column) + parts.at(-1)!.length;
  }
  return columns;
}

/** The lines below which a new `//` line would be a comment, and not a part of a template, a string or JSX text. */
export function linesBeforeCode(lines: Line[], jsx: boolean): Set<number> {
  const text = `${textOf(lines)}\n`;
  const found = new Set<number>();
  let line = 0;
  for (const { type, value } of jsx ? tokenize(text, { jsx }) : tokenize(text)) {
    if (type === 'LineTerminatorSequence') found.add(line);
    line += value.split('\n').length - 1;
  }
  return found;
}

export function isCommentLine({ text }: Line, column: number): boolean {
  return column >= 0 && text.slice(0, column).trim() === '';
}

/** A claim's text without a highlighter's `[!code ...]` comment. */
export function withoutShikiNotation(text: string): string {
  return text.replace(/(\/\/ ?)?\[!code [^\]]{0,200}\]/g, '').trim();
}
