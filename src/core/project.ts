import type { Config } from '../config/schema.js';
import type { Cache } from './cache/types.js';
import type { Compiler } from './compilers/driver/compiler.js';

/** What a step of the pipeline may use. */
export interface StepContext {
  config: Config;
  cache: Cache;
}

/** One set of options with its compiler: the project itself, or another version of its site. */
export interface CheckedProject extends StepContext {
  compiler: Compiler;
}
