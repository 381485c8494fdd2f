import type { Report } from '../../engine/report.js';
import type { TextStyle } from './problems.js';

export interface ReporterContext extends TextStyle {
  /** The folder that the report's paths are relative to. */
  root: string;
  /** Leave warnings out of the text. */
  quiet?: boolean;
  /** Show every problem in the text, however many there are, and possible errors. */
  all?: boolean;
  /** Continues "To see all,". The default is "add --all". */
  howToSeeAll?: string;
  /** Show only the few problems that are the likeliest to be real mistakes. */
  likeliestFirst?: boolean;
  seconds?: number;
  /** How many problems `update` can fix. */
  fixable?: number;
}

export type Reporter = (report: Report, context: ReporterContext) => string;
