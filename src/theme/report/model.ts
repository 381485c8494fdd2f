import { count } from '../../base/plural.js';
import type { Problem } from '../../base/problem.js';
import type { ValueResult } from '../../core/checks/types.js';
import type { Counts } from '../../engine/summary.js';
import type { Drift } from '../../features/docs-site/shared/types.js';
import type { Cause } from '../../output/reporters/causes.js';
import type { UnresolvedGroup } from '../../output/reporters/unresolved.js';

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

/** What the rows can be filtered by. `outside` is an error outside samples, and `failed` a sample. */
export const STATUS_LABELS = { ...STANDING_LABELS, outside: 'Error outside samples' };
export type StatusFilter = keyof typeof STATUS_LABELS;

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
  /** The gravest that applies. */
  standing: Standing;
  /** The others that apply. A sample with a warning has also passed. */
  also?: Standing[];
  /** It is a problem, and no sample. */
  isOutside?: boolean;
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
  /** The same as in the terminal and in GraphQL. */
  counts: Pick<Counts, 'passed' | 'failed' | 'skipped' | 'notRun' | 'problemCounts'>;
  unresolved: UnresolvedGroup[];
  /** How many samples were inferred, as a sentence. Absent if none was. */
  inferred?: string;
  /** The totals of value claims, as a sentence. Absent if there is none. */
  values?: string;
  causes: Cause[];
  /** Code blocks that are no samples, the most frequent language first. */
  unchecked: { lang: string; count: number }[];
  links: { total: number; broken: number };
  /** With the `typedoc` option. The pairs are names and their URLs. */
  /** An export may be listed under several entry points, and has an empty address if it has no page. */
  api?: { exports: number; uncoveredCount: number; uncovered: [string, string][]; targets: [string, string | null][] };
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
  return (!status || hasStatus(row, status)) && (!file || row.file === file) && (!rule || !!row.rules?.includes(rule));
}

export function hasStatus({ standing, also = [], isOutside }: Row, status: string): boolean {
  const own = isOutside && standing === 'failed' ? 'outside' : standing;
  return [own, ...also].some((each) => each === status);
}

/** Samples and other problems are never added up, since that sum is no total that is shown elsewhere. */
export function describeRows(rows: Row[]): string {
  const outside = rows.filter(({ isOutside }) => isOutside).length;
  const samples = rows.length - outside;
  const parts = [
    samples > 0 && count(samples, 'sample'),
    outside > 0 && `${count(outside, 'problem')} outside samples`,
  ];
  return parts.filter(Boolean).join(' and ');
}
