import type { CheckResult } from '../engine/types.js';

export interface Progress {
  isChecking: boolean;
  /** Why the last check gave no result, such as a broken config file. */
  fault: string | null;
}

let latest: CheckResult | undefined;
let progress: Progress = { isChecking: true, fault: null };

/** The latest result. The main process has one from `createPages` on, unless `gatsby develop` met a fault. */
export function currentResult(): CheckResult | undefined {
  return latest;
}

export function setResult(result: CheckResult): void {
  latest = result;
}

export function currentProgress(): Progress {
  return progress;
}

export function setProgress(next: Progress): void {
  progress = next;
}
