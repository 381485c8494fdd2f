import { count } from '../../base/plural.js';
import type { ValueCounts } from '../../engine/summary.js';

/** The totals of value claims as a sentence, unless there are none. */
export function describeValues({ passed, failed, unchecked }: ValueCounts): string | undefined {
  const parts = Object.entries({ wrong: failed, verified: passed, unchecked }).filter(([, amount]) => amount > 0);
  if (parts.length === 0) return undefined;
  return `${count(passed + failed + unchecked, 'value claim')}: ${parts.map(([word, amount]) => `${amount} ${word}`).join(', ')}.`;
}
