// The counts of a check. The terminal, the reports, GraphQL, Gatsby's log and the report page all show these.
import { groupBy } from '../base/group-by.js';
import { identityOf, isFailure, isFolded, type Problem } from '../base/problem.js';
import type { SampleResult, ValueResult } from '../core/checks/types.js';
import type { DocumentResult } from '../core/results.js';
import type { Inference, UnresolvedModule } from '../features/infer/shared/types.js';
import { sumCounts, type LanguageCounts } from '../core/samples/unchecked.js';
import type { CheckResult } from './types.js';

/** How many inferred samples needed how much help. */
export interface InferredCounts {
  whole: number;
  supplied: number;
  assumed: number;
  /** They do not parse, or could not be compiled. */
  unchecked: number;
  /** How many of the checked ones are JavaScript or JSON, whose own types are not checked. */
  withoutTypes: number;
}

/** How many value claims have each status. */
export type ValueCounts = Record<ValueResult['status'], number>;

/** Problems, not samples. One that several samples share counts once. */
export interface ProblemCounts {
  /** All that fail the gate. */
  errors: number;
  /** Those of them that belong to no sample, such as a broken link. */
  errorsOutsideSamples: number;
  warnings: number;
  /** The baseline lists them. */
  known: number;
  /** The possible errors that do not fail the gate. */
  possibleErrors: number;
}

export interface UnresolvedCount extends UnresolvedModule {
  /** How many samples use it. */
  samples: number;
}

export interface Counts {
  /** Samples. Each of them has passed, has failed or was skipped. */
  total: number;
  passed: number;
  failed: number;
  skipped: number;
  cached: number;
  /** Samples that ask to be run, while the `run` option is false. */
  notRun: number;
  problemCounts: ProblemCounts;
  inferred: InferredCounts;
  values: ValueCounts;
  /** The modules that inference took as `any`: the library first, then those that cost the most samples. */
  unresolved: UnresolvedCount[];
}

export interface Summary extends Counts {
  /** Code blocks that are no samples, by language, the most frequent first. Aliases are folded: `{ "js": 2 }`. */
  unchecked: LanguageCounts;
}

/** What a sample of a result and one of a report have in common. */
interface CountedSample extends Pick<SampleResult, 'status' | 'cached' | 'run' | 'problems' | 'unresolved'> {
  inference?: Pick<Inference, 'context' | 'checksTypes'> | null;
  /** The report of a shard may come from a release that had none. */
  values?: ValueResult[];
}

export function summaryOf({ documents, problems }: Pick<CheckResult, 'documents' | 'problems'>): Summary {
  const samples = documents.flatMap((document) => document.samples);
  const outside = [...problems, ...documents.flatMap((document) => document.problems)];
  return { ...summarize(samples, outside), unchecked: uncheckedIn(documents) };
}

/** `outside` are the problems that belong to no sample. */
export function summarize(samples: CountedSample[], outside: Problem[] = []): Counts {
  const statuses = { passed: 0, failed: 0, skipped: 0 };
  const inferred = { whole: 0, supplied: 0, assumed: 0, unchecked: 0, withoutTypes: 0 };
  const values = { passed: 0, failed: 0, unchecked: 0 };
  for (const { status, inference, values: claims = [] } of samples) {
    for (const claim of claims) values[claim.status]++;
    statuses[status]++;
    if (inference) inferred[inference.context]++;
    if (inference?.checksTypes === false && inference.context !== 'unchecked') inferred.withoutTypes++;
  }
  return {
    total: samples.length,
    ...statuses,
    cached: samples.filter(({ cached }) => cached).length,
    notRun: samples.filter(({ run }) => run === 'off').length,
    problemCounts: countProblems(samples, outside),
    inferred,
    values,
    unresolved: countUnresolved(samples),
  };
}

/** The code blocks of some documents that are no samples, by language. */
export function uncheckedIn(documents: Pick<DocumentResult, 'unchecked'>[]): LanguageCounts {
  return sumCounts(documents.map(({ unchecked }) => unchecked));
}

function countProblems(samples: CountedSample[], outside: Problem[]): ProblemCounts {
  const all = [...outside, ...samples.flatMap(({ problems }) => problems)];
  const distinct = (problems: Problem[]): number => new Set(problems.map(identityOf)).size;
  return {
    errors: distinct(all.filter(isFailure)),
    errorsOutsideSamples: distinct(outside.filter(isFailure)),
    warnings: distinct(all.filter((problem) => problem.severity === 'warning' && !isFolded(problem))),
    known: distinct(all.filter(({ known }) => known)),
    possibleErrors: distinct(all.filter(isFolded)),
  };
}

function countUnresolved(samples: CountedSample[]): UnresolvedCount[] {
  const uses = samples.flatMap(({ unresolved = [] }) => unresolved);
  return [...groupBy(uses, ({ name, reason }) => `${reason} ${name}`).values()]
    .map((same) => ({ ...same[0]!, isLibrary: same.some(({ isLibrary }) => isLibrary), samples: same.length }))
    .sort((a, b) => Number(b.isLibrary) - Number(a.isLibrary) || b.samples - a.samples || (a.name < b.name ? -1 : 1));
}
