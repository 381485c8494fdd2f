import type { Problem } from '../../base/problem.js';

export interface Progress {
  isChecking: boolean;
  /** The samples are checked, and TypeDoc has yet to finish reading an edited library. */
  isReadingApi: boolean;
  /** Why the last check gave no result, such as a broken config file. */
  fault: string | null;
}

/** What compiled MDX knows of its document in `gatsby develop`. */
export interface GuardedDocument {
  file: string;
  text: string;
  /** Those that the check found, such as a syntax error. */
  problems: Problem[];
  /** Where each component and variable is first used. */
  uses: [name: string, line: number, column: number][];
}

export interface Totals {
  passed: number;
  failed: number;
  errorsOutsideSamples: number;
  /** The first few. */
  failures: Problem[];
  /** How many there are that do not fail. Only the report lists them. */
  possibleErrors: number;
}

/** What the development server tells the indicator. */
export interface Status extends Progress, Totals {
  reportPath: string | null;
}
