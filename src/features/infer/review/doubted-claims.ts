// A claim about a type cannot be held against a statement in which some types are `any`, by assumption or for an elision.
import { problem, type Problem, type Rule } from '../../../base/problem.js';
import type { SampleResult } from '../../../core/checks/types.js';
import { DOUBTED_CLAIM } from './rules/guesses.js';

export const REMEDY = 'This may come of what the sample leaves out. `code-samples explain` shows what was guessed.';

const CLAIM_RULES = new Set<Rule>([
  'type-mismatch',
  'missing-error',
  'error-span',
  'stale-annotation',
  'bad-directive',
]);

export function withDoubtedClaims(result: SampleResult): SampleResult {
  const lines = result.inference?.doubtedClaims ?? [];
  if (lines.length === 0) return result;
  const doubted = (found: Problem): Problem =>
    problem('possible-error', found, found.message.replace(/(\n[^\n]*)?$/, `\n${REMEDY}`), {
      endColumn: found.endColumn,
      reason: DOUBTED_CLAIM.id,
    });
  const problems = result.problems.map((each) =>
    CLAIM_RULES.has(each.rule) && lines.includes(each.line) ? doubted(each) : each,
  );
  return { ...result, problems };
}
