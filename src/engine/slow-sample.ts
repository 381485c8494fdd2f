import type { SampleFacts } from '../core/checks/judge.js';

/** A sample that is quicker than this many milliseconds is not worth anyone's attention. */
const NOTICEABLE = 5000;

/** Names the sample, if there is one, that took more than half of a check of several. `total` is in milliseconds. */
export function slowSampleNotices(facts: SampleFacts[], total: number): string[] {
  const slow = facts.find(({ milliseconds = 0 }) => milliseconds >= NOTICEABLE && milliseconds > total / 2);
  if (!slow || facts.length < 2) return [];
  const seconds = (milliseconds: number): number => Math.round(Math.min(milliseconds, total) / 1000);
  return [
    `The sample at ${slow.sample.file}:${slow.sample.line} took ${seconds(slow.milliseconds!)} s of this check's ${seconds(total)} s.\n` +
      'For a faster check, simplify its types or shorten what it runs.',
  ];
}
