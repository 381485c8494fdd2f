import { problem, type Problem, type Rule } from '../../../base/problem.js';
import type { SampleResult } from '../../../core/checks/types.js';

export const REMEDY = 'This may come of what the sample leaves out. `code-samples explain` shows what was guessed.';

const CLAIM_RULES = new Set<Rule>(['type-mismatch', 'missing-error', 'error-span', 'stale-annotation']);

/** A claim about types cannot be held against a sample in which some of them are `any`, by assumption or for an elision. */
export function withDoubtedClaims(result: SampleResult): SampleResult {
  const { inference, problems } = result;
  const isIncomplete =
    inference?.context === 'assumed' ||
    inference?.readings.some((reading) => reading === 'with elisions' || reading === 'with placeholders') ||
    problems.some(({ rule }) => rule === 'possible-error');
  if (!inference || !isIncomplete) return result;
  const doubted = (found: Problem): Problem =>
    problem('possible-error', found, found.message.replace(/(\n[^\n]*)?$/, `\n${REMEDY}`), {
      endColumn: found.endColumn,
    });
  return { ...result, problems: problems.map((each) => (CLAIM_RULES.has(each.rule) ? doubted(each) : each)) };
}
