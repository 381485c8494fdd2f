// Checks that need no compiler.
import { parse, printParseErrorCode, type ParseError } from 'jsonc-parser';
import { problem, type Problem } from '../../base/problem.js';
import { placeOf, slicer, textOf } from '../documents/lines.js';
import { linesAfterChange } from '../documents/notations/mark-lines.js';
import type { Block, Line } from '../documents/types.js';

export function checkJson(block: Block): Problem[] {
  const errors: ParseError[] = [];
  parse(jsonOf(block), errors);
  return errors[0] ? [jsonProblem(block, errors[0])] : [];
}

/** The text to parse. A diff may remove all of it. */
export function jsonOf(block: Block): string {
  const lines = linesAfterChange(block);
  return lines.length === 0 && block.lines.length > 0 ? 'null' : textOf(lines);
}

export function jsonProblem(block: Block, { error, offset }: ParseError): Problem {
  const lines = linesAfterChange(block);
  const cause = printParseErrorCode(error)
    .replace(/\B[A-Z]/g, ' $&')
    .toLowerCase();
  const place = lines.length > 0 ? slicer(lines)(offset, offset)[0] : undefined;
  const message = `This is not valid JSON: ${cause}.\nFix it, or mark the block \`ignore\`.`;
  return problem('invalid-json', place ?? block.start, message);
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
