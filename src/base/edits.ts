import type { Edit } from './problem.js';

/** Applies edits that do not overlap. A new line ends as the line that it is put in does. */
export function applyEdits(text: string, edits: Edit[]): string {
  const breaks = [...text.matchAll(/\r\n?|\n/g)];
  const starts = [text.startsWith('\uFEFF') ? 1 : 0, ...breaks.map((found) => found.index + found[0].length)];
  const offsetOf = (line: number, column: number): number => (starts[line - 1] ?? text.length) + column - 1;
  let result = '';
  let done = 0;
  for (const edit of edits.toSorted((a, b) => a.line - b.line || a.column - b.column)) {
    const lineEnd = (breaks[edit.line - 1] ?? breaks.at(-1))?.[0] ?? '\n';
    result += text.slice(done, offsetOf(edit.line, edit.column)) + edit.text.replaceAll('\n', lineEnd);
    done = offsetOf(edit.endLine, edit.endColumn);
  }
  return result + text.slice(done);
}

/** Both lists, with an edit that they share once. `undefined` if any others collide. */
export function mergeEdits(edits: Edit[], more: Edit[]): Edit[] | undefined {
  const isSame = (a: Edit, b: Edit): boolean =>
    collide(a, b) &&
    a.column === b.column &&
    a.line === b.line &&
    a.endLine === b.endLine &&
    a.endColumn === b.endColumn &&
    a.text === b.text;
  const added = more.filter((edit) => !edits.some((other) => isSame(edit, other)));
  return added.some((edit) => edits.some((other) => collide(edit, other))) ? undefined : [...edits, ...added];
}

/** Whether two edits start at one place, or change the same text. */
export function collide(a: Edit, b: Edit): boolean {
  const startsBeforeEnd = (x: Edit, y: Edit): boolean => (x.line - y.endLine || x.column - y.endColumn) < 0;
  const startTogether = a.line === b.line && a.column === b.column;
  return a.file === b.file && (startTogether || (startsBeforeEnd(a, b) && startsBeforeEnd(b, a)));
}
