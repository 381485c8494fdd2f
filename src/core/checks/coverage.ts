// Which exports the samples cover, for the `coverage` command and the report page.
import type { SampleResult } from './types.js';

/** The exports that no sample uses, of those that pass and that readers can see. A known failure does not pass. */
export function uncoveredExports<T>(
  exports: T[],
  samples: SampleResult[],
  { usedBy, idsOf }: { usedBy(sample: SampleResult): string[]; idsOf(each: T): string[] },
): T[] {
  const passing = samples.filter(
    ({ status, hidden, problems }) => status === 'passed' && !hidden && !problems.some(({ known }) => known),
  );
  const used = new Set(passing.flatMap(usedBy));
  return exports.filter((each) => !idsOf(each).some((id) => used.has(id)));
}
