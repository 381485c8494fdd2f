import type { Problem } from '../../base/problem.js';
import type { ValueResult } from '../../core/checks/types.js';
import type { Drift } from '../../features/docs-site/shared/types.js';
import type { Cause } from '../../output/reporters/causes.js';

/** In the order in which the report lists them. */
export const STANDINGS = ['failed', 'warning', 'known', 'possible', 'not-run', 'passed', 'skipped'] as const;
export type Standing = (typeof STANDINGS)[number];

export const STANDING_LABELS: Record<Standing, string> = {
  failed: 'Failed',
  warning: 'Warning',
  known: 'Known failure',
  possible: 'Possible error',
  'not-run': 'Not run',
  passed: 'Passed',
  skipped: 'Skipped',
};

export const PAGE_SIZE = 50;

/** What inference guessed for a sample. */
export interface Guesses {
  /** It continues "Checked". */
  check: string;
  readings: string[];
  names: { name: string; source: string }[];
  assumed: string[];
}

export interface Detail {
  problems: Problem[];
  /** Possible errors that stand beside other problems. Alone, they are what a row is opened for, and in `problems`. */
  folded?: Problem[];
  code: string | null;
  output: string | null;
  playgroundUrl: string | null;
  guesses?: Guesses;
  values?: ValueResult[];
  /** It is in a draft or a hidden sample, so a build leaves the rest empty. */
  isWithheld?: boolean;
}

/** A sample, or a problem outside any sample. */
export interface Row {
  /** Empty for a draft, in a build. */
  file: string;
  line: number;
  label: string;
  /** Its version's label, if the site has several. */
  version?: string;
  standing: Standing;
  /** Absent if it has no problems. */
  rules?: string[];
  /** Its detail is item `at` of the file `parts[part]`. */
  part: number;
  at: number;
  /** For the rows that are open when the page loads. */
  detail?: Detail;
}

/** Known failures and possible errors wait to be asked for. */
export function startsOpen({ standing }: Row): boolean {
  return standing === 'failed' || standing === 'warning';
}

export interface ReportData {
  typescript: string;
  total: number;
  documents: number;
  /** How many samples were inferred, as a sentence. Absent if none was. */
  inferred?: string;
  /** The totals of value claims, as a sentence. Absent if there is none. */
  values?: string;
  causes: Cause[];
  /** Code blocks that are no samples, the most frequent language first. */
  unchecked: { lang: string; count: number }[];
  links: { total: number; broken: number };
  /** With the `typedoc` option. The pairs are names and their URLs. */
  api?: { exports: number; uncovered: [string, string][]; targets: [string, string | null][] };
  /** With the `site` option: its first page, and the labels of its versions if it has several. */
  home?: string;
  versions?: string[];
  /** If the site has translations. */
  drift?: Drift[];
  parts: string[];
  rows: Row[];
}

/** An empty value lets every row through. */
export interface Filters {
  status: string;
  file: string;
  rule: string;
  version: string;
}

export function matches(row: Row, { status, file, rule, version }: Filters): boolean {
  if (version && row.version !== version) return false;
  return (!status || row.standing === status) && (!file || row.file === file) && (!rule || !!row.rules?.includes(rule));
}
