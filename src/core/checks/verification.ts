// How much of a sample its verdict covers, so that no page claims more than was checked.
import type { Rule } from '../../base/problem.js';
import type { SampleResult } from './types.js';

/**
 * - `whole`: all of it, as written.
 * - `supplied`: all of it, with context that inference found.
 * - `assumed`: all but what depends on names that were taken as `any`.
 * - `syntax`: JavaScript, which is held only to the types that the library and the platform declare.
 */
export type Verification = 'whole' | 'supplied' | 'assumed' | 'syntax';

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
  const { status, problems, inference } = sample;
  if (status !== 'passed' || problems.some(({ known, rule }) => known || LEAVES_IN_DOUBT.has(rule))) return null;
  if (!inference) return hasOnlyUncheckedClaims(sample) ? null : 'whole';
  if (inference.context === 'unchecked') return null;
  return inference.checksTypes ? inference.context : 'syntax';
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
