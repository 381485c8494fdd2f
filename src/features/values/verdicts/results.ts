// From a claim's offsets and its verdict to the result and the problem in the document.
import { problem, type Fix, type Problem } from '../../../base/problem.js';
import { endsBlock, locate } from '../../../core/checks/claims/places.js';
import type { JudgedValue } from '../../../core/checks/types.js';
import { placeOf, textOf } from '../../../core/documents/lines.js';
import type { Document } from '../../../core/documents/types.js';
import type { Sample } from '../../../core/samples/types.js';
import type { Claim } from '../reading/types.js';
import { describeMismatch, oneLine } from './mismatch.js';
import { summaryOf, type ClaimVerdict } from './verdict.js';

/** A claim in one of a sample's files. */
export interface PlacedClaim {
  claim: Claim;
  sample: Sample;
  file: number;
}

/** Where it starts, if the block itself holds it: an index into the sample's lines, and a column. */
export function ownPositionOf({ claim, sample, file }: PlacedClaim): { line: number; column: number } | undefined {
  const line = sample.lines.findIndex(
    ({ fileIndex, offset, text }) => fileIndex === file && offset <= claim.start && claim.start < offset + text.length,
  );
  const found = sample.lines[line];
  return found && found.role !== 'context' ? { line, column: claim.start - found.offset } : undefined;
}

export function resultOf(
  placed: PlacedClaim,
  verdict: ClaimVerdict,
  document: Document,
): { value: JudgedValue; problem?: Problem } {
  const { claim, sample, file } = placed;
  const [comment, start, end] = [claim.start, claim.valueStart, claim.valueEnd].map((offset) =>
    locate(sample, file, offset),
  );
  const line = sample.lines[comment!.index]!;
  const lastStart = start!.index === end!.index ? start!.column : end!.column - /\S*$/.exec(claim.written)![0].length;
  const value: JudgedValue = {
    line: line.line,
    status: verdict.status,
    claimed: oneLine(claim.written),
    actual: null,
    reason: verdict.status === 'unchecked' ? verdict.reason : null,
    ending: { lineIndex: end!.index, column: lastStart, length: end!.column - lastStart },
  };
  const place = placeOf(line, comment!.column);
  const endColumn = placeOf(line, end!.index === comment!.index ? end!.column : line.text.length).column;
  if (verdict.status === 'unchecked' && verdict.thrown) {
    const message =
      `This statement claims a result, but it threw ${summaryOf(verdict.thrown)}\n` +
      'Fix the code, or if that is meant, write `// throws` after it.';
    return { value, problem: { ...problem('run-failed', place, message, { endColumn }), severity: 'warning' } };
  }
  if (verdict.status !== 'failed') return { value };

  const { message, actual, replacement } = describeMismatch(claim, verdict.actual, textOf(sample.block.lines));
  const fix = replacement === undefined ? undefined : fixOf(placed, replacement, document);
  const advice = !fix
    ? `Fix the code or the ${claim.expects.kind === 'assertion' ? 'assertion' : 'comment'}.`
    : claim.expects.kind === 'empty'
      ? 'Run "code-samples update" to write it.'
      : 'Fix the code, or run "code-samples update".';
  return {
    value: { ...value, actual },
    problem: problem('value-mismatch', place, `${message}\n${advice}`, { endColumn, fix }),
  };
}

function fixOf({ claim, sample, file }: PlacedClaim, replacement: string, document: Document): Fix | undefined {
  const [start, end] = [locate(sample, file, claim.valueStart), locate(sample, file, claim.valueEnd)];
  const [first, last] = [sample.lines[start.index]!, sample.lines[end.index]!];
  // The text would end the block, or the comment that the sample or the claim stands in.
  if (first.blockLine === null || endsBlock(replacement) || replacement.includes('*/')) return undefined;
  let text = claim.expects.kind === 'empty' ? ` ${replacement}` : replacement;
  if (text.includes('\n')) {
    if (last.file !== document.file) return undefined;
    // The old value's last line shows what each line starts with: the list's indent, the comment's mark, and spaces.
    const margin = document.text.split('\n')[last.line - 1]!.slice(0, last.column - 1);
    const lastLine = claim.written.slice(claim.written.lastIndexOf('\n') + 1);
    const lead = last.text.slice(0, lastLine.length - lastLine.trimStart().length);
    const isClosing = /^\s*[\]})]+$/.test(lastLine);
    text = text.replaceAll('\n', `\n${margin}${isClosing ? lead : lead.replace(/(?<=\S) +$/, ' ')}`);
  }
  const { line: endLine, column: endColumn } = placeOf(last, end.column);
  return { edits: [{ ...placeOf(first, start.column), endLine, endColumn, text }] };
}
