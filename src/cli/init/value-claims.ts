// Tells of the values that comments claim. Checking them runs code, so that is left for the user to turn on.
import { count } from '../../base/plural.js';
import { UsageError } from '../../base/problem.js';
import type { Config } from '../../config/schema.js';
import type { Block } from '../../core/documents/types.js';
import { findInputs } from '../../engine/inputs.js';
import type { EngineCheckOptions } from '../../engine/types.js';
import { countClaims } from '../../features/values/check.js';
import { withEngine } from '../shared/project.js';

/** `undefined` if there are none, or they are checked already. Nothing is compiled or run. */
export async function describeValueClaims(config: Config): Promise<string | undefined> {
  if (typeof config.run === 'object' && config.run.values) return undefined;
  const inputs = await findInputs([], config).catch((error: unknown) => {
    if (error instanceof UsageError) return [];
    throw error;
  });
  if (inputs.length === 0) return undefined;
  const blocks: Block[] = [];
  const collect: EngineCheckOptions['filter'] = ({ kind, block, isSkipped }) => {
    if (kind === 'code' && !isSkipped && block.lines.some(({ text }) => /\/[/*]/.test(text))) blocks.push(block);
    return false;
  };
  // With `infer`, JavaScript blocks are samples too.
  const counts = await withEngine({ ...config, infer: true, run: false }, async (engine) => {
    await engine.check(inputs, { filter: collect });
    return Promise.all(blocks.map((block) => countClaims(block, engine.cache)));
  });
  const total = counts.reduce((sum, each) => sum + each, 0);
  if (total === 0) return undefined;
  return (
    `Found ${count(total, 'value claim')}, such as \`// => 3\`, in ${count(counts.filter(Boolean).length, 'sample')}.\n` +
    'Checking them runs those samples, so it is left off. Try `code-samples check --values`, and to keep it, set "run": { "values": true }.'
  );
}
