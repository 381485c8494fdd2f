import type { Progress } from '../../gatsby/results.js';
import type { Problem } from '../../problem.js';

/** What the development server tells the indicator. */
export interface Status extends Progress {
  passed: number;
  /** Failed samples, and failures outside any sample. */
  failed: number;
  /** The first few. */
  failures: Problem[];
  reportPath: string | null;
}
