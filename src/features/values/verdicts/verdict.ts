import type { AssertionResult, Thrown } from '../child/types.js';
import type { Difference } from '../data/compare.js';
import type { Data } from '../data/types.js';

/** What was found in place of the claim. */
export type Actual =
  | { kind: 'data'; data: Data; difference?: Difference }
  | { kind: 'text'; text: string }
  | { kind: 'thrown'; thrown: Thrown }
  | { kind: 'false-assertion'; compared?: AssertionResult['compared']; message?: string }
  | { kind: 'no-error' };

export type ClaimVerdict =
  | { status: 'passed' }
  | { status: 'failed'; actual: Actual }
  /** `thrown` is given if the claim's own statement threw, and lacked nothing. That is worth a warning. */
  | { status: 'unchecked'; reason: string; thrown?: Thrown };

export const PASSED: ClaimVerdict = { status: 'passed' };
export const failed = (actual: Actual): ClaimVerdict => ({ status: 'failed', actual });
export const unchecked = (reason: string): ClaimVerdict => ({ status: 'unchecked', reason });
export const UNSETTLED = unchecked('Its promise did not settle in time.');
export const AMBIGUOUS = unchecked('The comment does not match, and may be meant otherwise.');

/** Whether it makes a problem. */
export function isReported(verdict: ClaimVerdict): boolean {
  return verdict.status === 'failed' || (verdict.status === 'unchecked' && verdict.thrown !== undefined);
}

export function summaryOf({ names: [name], message }: Thrown): string {
  return [name, message.split('\n', 1)[0]].filter(Boolean).join(': ');
}
