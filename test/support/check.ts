import type { Options } from '../../src/config/schema.js';
import { resultChecker } from './result-checker.js';

/** An engine for a project, as a function that checks all its documents. It closes when the test ends. */
export async function checker(root: string, options: Options = {}) {
  const check = await resultChecker(root, options);
  return async () => (await check()).documents.flatMap((each) => each.samples);
}

export const samplesOf = async (root: string, options?: Options) => (await checker(root, options))();
