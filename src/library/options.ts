import { loadConfig } from '../config/load.js';
import type { Config, Options } from '../config/schema.js';
import { isDirectory } from '../documents/walk.js';
import { UsageError } from '../problem.js';

/** The options of the config file. They win over those that the file gives. */
export type CheckOptions = Options & {
  /** The project's folder, where the config file is and paths start. Default: the working folder. */
  root?: string;
};

export async function configOf({ root = process.cwd(), ...options }: CheckOptions): Promise<Config> {
  if (!isDirectory(root)) throw new UsageError(`The option "root" must name a folder, and ${root} is none.`);
  return loadConfig(root, options);
}
