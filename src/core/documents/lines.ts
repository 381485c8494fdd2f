import type { Place } from '../../base/problem.js';
import type { Line } from './types.js';

export function linesOf(text: string, file: string): Line[] {
  return text.split('\n').map((text, index) => ({ file, line: index + 1, column: 1, text }));
}

export function textOf(lines: Line[]): string {
  return lines.map((line) => line.text).join('\n');
}

export function placeOf({ file, line, column, shifts }: Omit<Line, 'text'>, offset = 0): Place {
  const [from, start] = shifts?.findLast(([at]) => at <= offset) ?? [0, column];
  return { file, line, column: start + offset - from };
}

/** A part of a line, which knows its own place. */
export function slice(line: Line, start: number, end?: number): Line {
  return { ...placeOf(line, start), text: line.text.slice(start, end) };
}

/** A line whose text is no longer what its file has. */
export function withText(line: Line, text: string): Line {
  return text === line.text ? line : { ...line, text, isAltered: true };
}

/** Spaces of the same length, with the same line breaks. */
export function blank(text: string): string {
  return text.replace(/[^\n]/g, ' ');
}

export function indentOf(text: string): number {
  return text.length - text.trimStart().length;
}

/** Takes away the indentation that all lines share. */
export function dedent(lines: Line[]): Line[] {
  const indent = lines.reduce((least, { text }) => (text.trim() ? Math.min(least, indentOf(text)) : least), Infinity);
  return lines.map((line) => slice(line, Math.min(indent, line.text.length)));
}

/** Makes a function that gives the lines between two offsets of `textOf(lines)`. */
export function slicer(lines: Line[]): (start: number, end: number) => Line[] {
  let total = 0;
  const starts = lines.map(({ text }) => (total += text.length + 1) - text.length - 1);
  return (start, end) => {
    let [first, last] = [0, lines.length - 1];
    while (first < last) {
      const middle = Math.ceil((first + last) / 2);
      if (starts[middle]! <= start) first = middle;
      else last = middle - 1;
    }
    const part: Line[] = [];
    for (let index = first; index < lines.length && starts[index]! <= end; index++) {
      part.push(slice(lines[index]!, Math.max(0, start - starts[index]!), end - starts[index]!));
    }
    return part;
  };
}
