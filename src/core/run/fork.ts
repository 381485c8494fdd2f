import type { Config } from '../../config/schema.js';
import type { Computed } from '../cache/types.js';
import { launch } from './launch.js';
import type { ProcessResult } from './summarize.js';

/** Runs a real JavaScript or TypeScript file with arguments, as a sample is run, but with its two streams apart. */
export async function forkFile(
  file: string,
  args: string[],
  config: Config,
  terminalIn?: string,
  env?: NodeJS.ProcessEnv,
): Promise<Computed<ProcessResult>> {
  const job = { root: config.root, entry: file, files: {}, compilerOptions: {}, args, terminalIn };
  const { journal, value, milliseconds, ...rest } = await launch(job, config, env);
  const thrown = journal.map((entry) => (entry.kind === 'thrown' ? `${entry.thrown.display}\n` : ''));
  return { ...rest, value: { ...value, stderr: value.stderr + thrown.join('') } };
}
