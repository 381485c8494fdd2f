import { UsageError } from '../base/problem.js';
import { loadConfig } from '../config/load.js';
import type { Config, Options } from '../config/schema.js';
import { isDirectory } from '../core/documents/files/walk.js';

/** The options of the config file. They win over those that the file gives. */
export type CheckOptions = Options & {
  /** The project's folder, where the config file is and paths start. Default: the working folder. */
  root?: string;
};

/** Checks the types at run time, for callers in plain JavaScript. */
export function validateShape(options: object): void {
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    throw new UsageError('The options must be an object, such as { strict: true }.');
  }
  for (const [key, value] of Object.entries(options)) {
    if (['root', 'path'].includes(key) && value !== undefined && typeof value !== 'string') {
      throw new UsageError(`The option "${key}" must be a string. Turn a URL into one with fileURLToPath.`);
    }
  }
}

export async function configOf(given: CheckOptions): Promise<Config> {
  validateShape(given);
  const { root = process.cwd(), ...options } = given;
  if (!isDirectory(root)) throw new UsageError(`The option "root" must name a folder, and ${root} is none.`);
  return loadConfig(root, options);
}
