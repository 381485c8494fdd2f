// Decides which fixes `update` may write. What a broken sample does is no evidence of what its claims should say.
import type { Problem, Rule } from '../../base/problem.js';
import type { Sample } from '../samples/types.js';
import type { JudgedError } from './claims/errors.js';

/** With one of these, the sample was not compiled or run as its author meant. */
const BREAKS_SAMPLE = new Set<Rule>(['unexpected-error', 'run-failed', 'bad-directive']);
const UNRESOLVED = /Cannot find (name|module|namespace) /;
const UPDATE_ADVICE = /\n[^\n]*"code-samples update"[^\n]*$/;

/** A sample's problems, less the fixes that could make its document less true. */
export function withSafeFixes(problems: Problem[], sample: Sample, errors: JudgedError[]): Problem[] {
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

/** An underline takes any error at its columns as the expected one, even an unknown name that has replaced it. */
function quotesNewUnknownName({ rule, fix, line }: Problem, { errorClaims, lines }: Sample): boolean {
  if (rule !== 'stale-annotation' && rule !== 'error-span') return false;
  const claim = errorClaims.find((each) => lines[each.line]!.line === line);
  return !!claim && !UNRESOLVED.test(claim.text) && !!fix?.edits.some(({ text }) => UNRESOLVED.test(text));
}
