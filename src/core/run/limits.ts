import type { Config } from '../../config/schema.js';

/** In milliseconds, megabytes and bytes. */
export interface RunLimits {
  timeout: number;
  memory: number;
  output: number;
}

export function limitsOf({ run }: Pick<Config, 'run'>): RunLimits {
  const { timeout = 10_000, memory = 512, output = 1024 * 1024 } = typeof run === 'object' ? run : {};
  return { timeout, memory, output };
}
