// Expressive Code's `del={2, 4-5}` and `del={"Label":2-3}`, which mark lines as the old code.
import type { Block, Line } from '../types.js';

const DELETED = /(?<!\S)(?:del|rem)=\{(?:(?:"[^"]*"|'[^']*')\s*:)?([\d\s,-]+)\}/g;

/** Makes a function that tells the lines that a fence's meta deletes. A real file is checked as it is. */
export function deletedLinesOf({ meta, lines, realFile }: Block): (line: Line) => boolean {
  const ranges = [...meta.matchAll(DELETED)].flatMap(([, list]) => [...list!.matchAll(/(\d+)(?:\s*-\s*(\d+))?/g)]);
  if (ranges.length === 0 || realFile) return () => false;
  const keyOf = ({ file, line }: Line): string => `${file}:${line}`;
  const deleted = ranges.flatMap(([, first, last = first]) =>
    lines.slice(Math.max(0, Number(first) - 1), Number(last)),
  );
  const keys = new Set(deleted.map(keyOf));
  return (line) => keys.has(keyOf(line));
}
