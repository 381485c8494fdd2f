import { count } from './plural.js';

/** What fails the gate, in the same two numbers as the verdict. Empty if nothing does. */
export function describeFailures(failedSamples: number, errorsOutsideSamples: number): string {
  const parts = [
    failedSamples > 0 && `${count(failedSamples, 'sample')} failed`,
    errorsOutsideSamples > 0 && `${count(errorsOutsideSamples, 'error')} outside samples`,
  ];
  return parts.filter(Boolean).join(', ');
}
