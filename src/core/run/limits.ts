import type { Config } from '../../config/schema.js';

/** In milliseconds, megabytes and bytes. */
export interface Limits {
  timeout: number;
  memory: number;
  output: number;
}

export function limitsOf({ run }: Pick<Config, 'run'>): Limits {
  const { timeout = 10_000, memory = 512, output = 1024 * 1024 } = typeof run === 'object' ? run : {};
  return { timeout, memory, output };
}
