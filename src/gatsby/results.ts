import type { CheckResult } from '../engine/types.js';

export interface Progress {
  isChecking: boolean;
  /** Why the last check gave no result, such as a broken config file. */
  fault: string | null;
}

type Listener = (result: CheckResult) => void | Promise<void>;

const listeners = new Set<Listener>();
let latest: CheckResult | undefined;
let progress: Progress = { isChecking: true, fault: null };

/** The latest result. The main process has one from `createPages` on, unless `gatsby develop` met a fault. */
export function currentResult(): CheckResult | undefined {
  return latest;
}

/** Calls back with each new result. Pages are not made until the first call has settled. */
export function onResult(listener: Listener): void {
  listeners.add(listener);
}

export async function setResult(result: CheckResult): Promise<void> {
  latest = result;
  for (const listener of listeners) await listener(result);
}

export function currentProgress(): Progress {
  return progress;
}

export function setProgress(next: Progress): void {
  progress = next;
}
