import type { Config } from '../config/schema.js';
import type { Background } from './cache/background.js';
import type { Cache } from './cache/types.js';
import type { Compiler } from './compilers/driver/compiler.js';

/** What a step of the pipeline may use. */
export interface StepContext {
  config: Config;
  cache: Cache;
  /** Set by a host that checks again and again, and would rather have a result soon than whole. */
  background?: Background | undefined;
  /** By absolute path, the texts that an editor holds of documents. They count in place of the files. */
  unsaved?: ReadonlyMap<string, string> | undefined;
}

/** One set of options with its compiler: the project itself, or another version of its site. */
export interface CheckedProject extends StepContext {
  compiler: Compiler;
  /** False if the check wants only verdicts. Requests that follow it share the libraries that the compiler has parsed. */
  hovers?: boolean;
  /** The workers that features keep between checks, by name. The engine closes them. */
  workers: Map<string, { close(): Promise<void> }>;
}
