import type { Thrown } from '../child/types.js';
import type { Difference } from '../data/compare.js';
import type { Data } from '../data/types.js';

/** What was found in place of the claim. */
export type Actual =
  | { kind: 'data'; data: Data; difference?: Difference }
  | { kind: 'text'; text: string }
  | { kind: 'thrown'; thrown: Thrown }
  | { kind: 'no-error' };

export type Verdict =
  { status: 'passed' } | { status: 'failed'; actual: Actual } | { status: 'unchecked'; reason: string };

export const PASSED: Verdict = { status: 'passed' };
export const failed = (actual: Actual): Verdict => ({ status: 'failed', actual });
export const unchecked = (reason: string): Verdict => ({ status: 'unchecked', reason });
export const AMBIGUOUS = unchecked('The comment does not match, and may be meant otherwise.');

export function summaryOf({ names: [name], message }: Thrown): string {
  return [name, message.split('\n', 1)[0]].filter(Boolean).join(': ');
}
