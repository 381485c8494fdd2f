// For a checker that comes with the package, in its worker: the optional packages that were found for it.
import { createRequire } from 'node:module';
import { workerData } from 'node:worker_threads';
import type { CheckerWorkerData } from './messages.js';

export function packageFolder(name: string): string {
  return (workerData as CheckerWorkerData).packages[name]!;
}

export function requirePackage<T>(name: string): T {
  return createRequire(import.meta.url)(packageFolder(name)) as T;
}
