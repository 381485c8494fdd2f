// Decides which fixes `update` may write. What a broken sample does is no evidence of what its claims should say.
import type { Edit, Problem, Rule } from '../../base/problem.js';
import { movesDeletedLine, uncompiledLinesOf } from '../documents/notations/safe-edits.js';
import type { Line } from '../documents/types.js';
import type { Sample } from '../samples/types.js';
import type { JudgedError } from './claims/errors.js';

/** With one of these, the sample was not compiled or run as its author meant. */
const BREAKS_SAMPLE = new Set<Rule>(['unexpected-error', 'run-failed', 'bad-directive']);
const UNRESOLVED = /Cannot find (name|module|namespace) /;
const UPDATE_ADVICE = /\n[^\n]*"code-samples update"[^\n]*$/;

/** A sample's problems, less the fixes that could make its document less true. */
export function withSafeFixes(found: Problem[], sample: Sample, errors: JudgedError[]): Problem[] {
  const problems = found.map((problem) => withWritableFix(problem, sample));
  const isBroken =
    errors.some(({ expected }) => !expected) ||
    problems.some((problem) => BREAKS_SAMPLE.has(problem.rule) || quotesNewUnknownName(problem, sample));
  if (!isBroken) return problems;
  return problems.map((problem) => {
    const { fix, ...rest } = problem;
    if (!fix || fix.acceptsError) return problem;
    if (quotesNewUnknownName(problem, sample)) {
      const message = rest.message.replace('"code-samples update"', '"code-samples update --accept-errors"');
      return { ...rest, message, fix: { ...fix, acceptsError: true } };
    }
    return { ...rest, message: rest.message.replace(UPDATE_ADVICE, "\nFix this sample's other problems first.") };
  });
}

/** A fix is worked out on the code as it was compiled, which is not always how the document spells it. */
function withWritableFix(problem: Problem, { lines, block, outputBlock, emitBlock }: Sample): Problem {
  const { fix, ...rest } = problem;
  if (!fix) return problem;
  const blocks = [block, outputBlock, emitBlock].filter((each) => each !== undefined);
  const altered = [...lines, ...blocks.flatMap((each) => each.lines)].filter(({ isAltered }) => isAltered);
  const kept = [...altered, ...uncompiledLinesOf(block)];
  if (fix.edits.some((edit) => kept.some((line) => changesLine(edit, line)) || movesDeletedLine(edit, block))) {
    const advice = '\nFix it by hand: "update" leaves a line alone that has an attribute, an escape or a replacement.';
    return { ...rest, message: rest.message.replace(UPDATE_ADVICE, advice) };
  }
  const isInTable = ({ file, line }: Edit): boolean =>
    blocks.some(
      ({ isInTable, start, lines: { length } }) =>
        isInTable && start.file === file && start.line <= line && line <= start.line + length,
    );
  const edits = fix.edits.map((edit) => (isInTable(edit) ? { ...edit, text: edit.text.replaceAll('|', '\\|') } : edit));
  return { ...problem, fix: { ...fix, edits } };
}

/** An edit that ends at the start of a line leaves that line as it is. */
function changesLine(edit: Edit, { file, line }: Line): boolean {
  return edit.file === file && edit.line <= line && line <= edit.endLine - (edit.endColumn === 1 ? 1 : 0);
}

/** An underline takes any error at its columns as the expected one, even an unknown name that has replaced it. */
function quotesNewUnknownName({ rule, fix, line }: Problem, { errorClaims, lines }: Sample): boolean {
  if (rule !== 'stale-annotation' && rule !== 'error-span') return false;
  const claim = errorClaims.find((each) => lines[each.line]!.line === line);
  return !!claim && !UNRESOLVED.test(claim.text) && !!fix?.edits.some(({ text }) => UNRESOLVED.test(text));
}
