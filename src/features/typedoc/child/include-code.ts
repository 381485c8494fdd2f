import fs from 'node:fs';
import path from 'node:path';
import { relativeTo } from '../../../base/paths.js';
import { decode, normalize } from '../../../core/documents/files/encoding.js';
import { linesOf } from '../../../core/documents/lines.js';
import type { Line } from '../../../core/documents/types.js';

/**
 * The lines that `{@includeCode FILE}`, `FILE#region,region` or `FILE:1,3-5` shows, in a comment of the file `from`.
 * TypeDoc itself reports a file, region or line that is not there.
 */
export function includedLines(target: string, from: string): Line[] {
  const separator = target.includes('#') ? '#' : ':';
  const [name = '', selection] = target.trim().split(separator);
  const file = path.resolve(path.dirname(from), name);
  if (!fs.statSync(file, { throwIfNoEntry: false })?.isFile()) return [];
  const lines = linesOf(normalize(decode(fs.readFileSync(file)).text), relativeTo('.', file));
  const select = separator === '#' ? regionOf : rangeOf;
  const selected = selection ? selection.split(',').flatMap((each) => select(lines, each.trim())) : lines;
  return selected.slice(0, selected.findLastIndex(({ text }) => text.trim() !== '') + 1);
}

function regionOf(lines: Line[], name: string): Line[] {
  const [start, end] = [/\/\/ *#region +(.*?) *$/, /\/\/ *#endregion +(.*?) *$/].map((marker) =>
    lines.findIndex(({ text }) => marker.exec(text)?.[1] === name),
  );
  return start! < 0 || end! < 0 ? [] : lines.slice(start! + 1, end);
}

function rangeOf(lines: Line[], range: string): Line[] {
  const [first = 0, last = first] = range.split('-').map(Number);
  return last > lines.length ? [] : lines.slice(first - 1, last);
}
