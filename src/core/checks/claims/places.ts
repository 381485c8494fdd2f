// From the compiler's offsets and the sample's lines back to the document.
import type { Edit, Fix } from '../../../base/problem.js';
import { placeOf } from '../../documents/lines.js';
import type { Line } from '../../documents/types.js';
import type { NumberedBlock, PlacedLine, Remark, Sample } from '../../samples/types.js';

/** The index of the line that holds an offset of one of the sample's files, and the column there. */
export function locate({ lines }: Sample, file: number, offset: number): { index: number; column: number } {
  const inFile = (line: PlacedLine): boolean => line.fileIndex === file && line.offset <= offset;
  const holder = lines.findIndex((line) => inFile(line) && offset <= line.offset + line.text.length);
  const index = holder >= 0 ? holder : lines.findLastIndex(inFile);
  return { index, column: offset - lines[index]!.offset };
}

/** Replaces from a column of one line to the end of another. */
export function replaceFrom(first: Line, column: number, last: Line, text: string): Edit {
  return { ...placeOf(first, column), endLine: last.line, endColumn: last.column + last.text.length, text };
}

/** Rewrites what a comment says, from `column` on. Further lines are comments whose text starts at its own column. */
export function rewriteRemark(
  { lines, block }: Sample,
  remark: Remark,
  text: string,
  column = remark.column,
): Fix | undefined {
  const [first, last] = [lines[remark.line]!, lines[remark.lastLine]!];
  if (first.blockLine === null || last.text.includes('[!code')) return undefined;
  if (!first.text.slice(0, remark.column).includes('//')) {
    // Another language's comment, which may have an end to keep.
    const end = last.text.trimEnd().endsWith('-->') ? ' -->' : '';
    return { edits: [replaceFrom(first, column, last, text.replace(/\s*\n\s*/g, ' ') + end)] };
  }
  const comment = `${' '.repeat(first.text.lastIndexOf('//', remark.column))}//`.padEnd(remark.column);
  return { edits: [replaceFrom(first, column, last, text.replaceAll('\n', `\n${block.margin}${comment}`))] };
}

/** Whether a text has a line that could close the block or the comment that it is written into. */
export function endsBlock(text: string): boolean {
  return /^\s*(```|~~~|----|\.\.\.\.|\/\/\/\/)|-->|\*\/\}/m.test(text);
}

/** Gives a block other content. There is no fix for text that would end the block. */
export function rewriteBlock({ lines, start, margin }: NumberedBlock, text: string): Fix | undefined {
  if (endsBlock(text)) return undefined;
  const indented = text.split('\n').map((line) => (line ? margin + line : margin.trimEnd()));
  const last = lines.at(-1);
  const from = { file: start.file, line: start.line, column: 1 };
  if (!last) return { edits: [{ ...from, endLine: start.line, endColumn: 1, text: `${indented.join('\n')}\n` }] };
  return { edits: [{ ...replaceFrom(lines[0]!, 0, last, indented.join('\n')), ...from }] };
}
