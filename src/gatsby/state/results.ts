import type { CheckResult } from '../../engine/types.js';
import type { Progress } from '../../theme/status/types.js';

const listeners: ((result: CheckResult) => Promise<void>)[] = [];
let latest: CheckResult | undefined;
let progress: Progress = { isChecking: true, isReadingApi: false, fault: null };

/** The latest result. The main process has one from `createPages` on, unless `gatsby develop` met a fault. */
export function currentResult(): CheckResult | undefined {
  return latest;
}

/** Resolves when every listener has dealt with it. */
export async function setResult(result: CheckResult): Promise<void> {
  latest = result;
  await Promise.all(listeners.map((listener) => listener(result)));
}

/** For a plugin that makes nodes of its own from each result. */
export function onResult(listener: (typeof listeners)[number]): void {
  listeners.push(listener);
}

export function currentProgress(): Progress {
  return progress;
}

export function setProgress(next: Progress): void {
  progress = next;
}
