// The claims of a file that does not parse. It cannot be run, but they must still be reported as unchecked.
import { linesOf } from '../../../core/documents/lines.js';
import { commentColumns } from '../../../core/samples/syntax/comments.js';
import { readClaim } from './spellings.js';
import type { Claim } from './types.js';

/** Without statements to go by, only a comment with an arrow or a label counts. */
export function claimsOfUnparsed(text: string): Claim[] {
  const lines = linesOf(text, '');
  let next = 0;
  return commentColumns(lines).flatMap((column, index) => {
    const line = lines[index]!.text;
    const offset = next;
    next += line.length + 1;
    const from = column + /^\/*\s*/.exec(line.slice(column))![0].length;
    const claim = column < 0 ? undefined : readClaim(line, from, { mayPrint: false, isVariable: () => false });
    if (!claim || claim.spelling === 'bare') return [];
    return {
      ...claim,
      start: offset + column,
      valueStart: offset + claim.valueStart,
      valueEnd: offset + claim.valueEnd,
    };
  });
}
