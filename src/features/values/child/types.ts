// What instrumented code reports from the sample's process.
import type { Data } from '../data/types.js';

/** The global through which it reports. */
export const RECORDER = '__codeSamples';

/** The matchers of `expect` that need no test runner. */
export const MATCHERS = ['toBe', 'toEqual', 'toStrictEqual'] as const;

/** What came of a `console.assert` or an `expect`. `holds` is absent if the values are too large or opaque to tell. */
export interface AssertionResult {
  holds?: boolean;
  /** For an `expect` without `not`. */
  compared?: { expected: Data; actual: Data };
}

export interface Thrown {
  /** Its `name`, then its classes. Empty for what is no error. */
  names: string[];
  message: string;
  code?: string;
}

/** One call of `console.log` or the like. */
export interface Print {
  text: string;
  values: Data[];
}

/** One execution of a statement that has claims. One that gave a promise is reported again when that settles. */
export interface Execution {
  type: 'execution';
  id: number;
  site: number;
  /** The top-level statement that was running. */
  statement: number;
  value?: Data;
  thrown?: Thrown;
  promise?: 'pending' | 'settled';
  assertion?: AssertionResult;
  variables: Record<string, Data>;
  prints: Print[];
  /** What was printed before it, since the last statement that has claims. */
  earlierPrints: Print[];
  /** What it, or a callback before it, used that differs from run to run, such as "the clock". */
  varies?: string;
  /** The sample had used its working folder by then, which is empty, unlike its author's. */
  usesFolder?: boolean;
}

export type Observation =
  | Execution
  /** The sample's imports have loaded. */
  | { type: 'start' }
  /** A top-level statement used something that differs from run to run. */
  | { type: 'varied'; statement: number; what: string }
  /** A top-level statement threw, and the next one was run all the same. */
  | { type: 'stopped'; statement: number; thrown: Thrown };
