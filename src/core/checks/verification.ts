// How much of a sample its verdict covers, so that no page claims more than was checked.
import type { Rule } from '../../base/problem.js';
import type { Verification } from '../samples/types.js';
import type { SampleResult } from './types.js';

/** Even as a warning, each of these means that the sample was not parsed, not compiled, or not found right. */
const LEAVES_IN_DOUBT = new Set<Rule>([
  'possible-error',
  'unchecked-block',
  'invalid-json',
  'bad-document',
  'compiler-crash',
  'timeout',
  'limit-exceeded',
]);

/** `null` if the sample is skipped, fails, has a known failure or a possible error, or had a part or all unchecked. */
export function verificationOf(sample: SampleResult): Verification | null {
  const { status, problems, rewrite } = sample;
  if (status !== 'passed' || problems.some(({ known, rule }) => known || LEAVES_IN_DOUBT.has(rule))) return null;
  if (rewrite) return rewrite.verification;
  return hasOnlyUncheckedClaims(sample) ? null : 'whole';
}

/** Whether the sample passed, and yet has a known failure, or a part that is unchecked or in doubt. */
export function isPartlyChecked(sample: SampleResult): boolean {
  if (sample.status !== 'passed') return false;
  const verification = verificationOf(sample);
  return verification !== 'whole' && verification !== 'supplied';
}

/** JavaScript that is a sample for its value claims alone is not compiled. */
function hasOnlyUncheckedClaims({ values, run, compilerOptions }: SampleResult): boolean {
  const isCompiled = Object.keys(compilerOptions).length > 0;
  return !isCompiled && run !== 'ran' && values.length > 0 && values.every(({ status }) => status === 'unchecked');
}
