// Checks that need no compiler.
import { parse, printParseErrorCode, type ParseError } from 'jsonc-parser';
import { problem, type Problem } from '../../base/problem.js';
import { placeOf, slicer, textOf } from '../documents/lines.js';
import type { Block, Line } from '../documents/types.js';

export function checkJson({ lines, start }: Block): Problem[] {
  const errors: ParseError[] = [];
  parse(textOf(lines), errors);
  if (!errors[0]) return [];
  const cause = printParseErrorCode(errors[0].error)
    .replace(/\B[A-Z]/g, ' $&')
    .toLowerCase();
  const place = lines.length > 0 ? slicer(lines)(errors[0].offset, errors[0].offset)[0] : undefined;
  return [
    problem(
      'invalid-json',
      place ?? start,
      `This is not valid JSON: ${cause}.\nMend it, or mark the block \`ignore\`.`,
    ),
  ];
}

export function checkLineLengths(lines: Line[], printWidth: number): Problem[] {
  return lines
    .filter(({ text }) => text.length > printWidth)
    .map((line) => {
      const message = `This line has ${line.text.length} characters, and prettier's printWidth is ${printWidth}.\nWrap it.`;
      return problem('line-too-long', placeOf(line, printWidth), message, {
        endColumn: line.column + line.text.length,
      });
    });
}
