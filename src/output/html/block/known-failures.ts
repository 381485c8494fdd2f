import { isFailure } from '../../../base/problem.js';
import type { SampleResult } from '../../../core/checks/types.js';

const RUN_CUT_SHORT = ['run-failed', 'timeout', 'limit-exceeded'];

/**
 * A sample as readers get it. If the baseline lists a failure of it, that failure's errors and crash output are gone,
 * and so are the ticks on its values. The errors that its author claims stay, as do those of a new failure.
 */
export function withoutKnownFailures(sample: SampleResult): SampleResult {
  const known = sample.problems.filter((problem) => problem.known);
  if (known.length === 0) return sample;
  const failures = sample.problems.filter(isFailure);
  return {
    ...sample,
    problems: sample.problems.filter((problem) => !problem.known),
    diagnostics: sample.diagnostics.filter(
      ({ expected, message }) => expected || failures.some((failure) => failure.message.includes(message)),
    ),
    values: [],
    output: known.some(({ rule }) => RUN_CUT_SHORT.includes(rule)) ? null : sample.output,
  };
}
