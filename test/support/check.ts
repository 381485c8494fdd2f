import { onTestFinished } from 'vitest';
import { loadConfig } from '../../src/config/load.js';
import type { Options } from '../../src/config/schema.js';
import { createEngine } from '../../src/engine/engine.js';
import { findInputs } from '../../src/engine/inputs.js';

/** An engine for a project, as a function that checks all its documents. It closes when the test ends. */
export async function checker(root: string, options: Options = {}) {
  const config = await loadConfig(root, { cacheDir: false, ...options });
  const engine = createEngine(config);
  onTestFinished(() => engine.close());
  return async () => (await engine.check(await findInputs([], config))).documents.flatMap((each) => each.samples);
}

export const samplesOf = async (root: string, options?: Options) => (await checker(root, options))();
