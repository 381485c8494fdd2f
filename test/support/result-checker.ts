import { onTestFinished } from 'vitest';
import { loadConfig } from '../../src/config/load.js';
import type { Options } from '../../src/config/schema.js';
import { createEngine } from '../../src/engine/engine.js';
import { findInputs } from '../../src/engine/inputs.js';

/** Like `checker`, with the whole result: the problems that belong to no sample too. */
export async function resultChecker(root: string, options: Options = {}) {
  const config = await loadConfig(root, { cacheDir: false, ...options });
  const engine = createEngine(config);
  onTestFinished(() => engine.close());
  return async () => engine.check(await findInputs([], config));
}
