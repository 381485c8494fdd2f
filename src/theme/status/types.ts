import type { Problem } from '../../base/problem.js';

export interface Progress {
  isChecking: boolean;
  /** Why the last check gave no result, such as a broken config file. */
  fault: string | null;
}

/** What the development server tells the indicator. */
export interface Status extends Progress {
  passed: number;
  /** Failed samples, and failures outside any sample. */
  failed: number;
  /** The first few. */
  failures: Problem[];
  /** How many there are that do not fail. Only the report lists them. */
  possibleErrors: number;
  reportPath: string | null;
}
