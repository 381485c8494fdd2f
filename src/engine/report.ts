import { identityOf, isFailure, type Problem } from '../base/problem.js';
import type { QuickInfo, SampleResult, SampleStatus, ValueResult } from '../core/checks/types.js';
import type { DocumentResult } from '../core/results.js';
import type { Inference } from '../core/samples/types.js';
import { sumCounts, type LanguageCounts } from '../core/samples/unchecked.js';
import type { CheckResult } from './types.js';

/** How many inferred samples needed how much help. */
export interface InferredCounts {
  whole: number;
  supplied: number;
  assumed: number;
  /** They do not parse, or could not be compiled. */
  unchecked: number;
  /** How many of the checked ones are JavaScript or JSON, and were checked for syntax and imports only. */
  withoutTypes: number;
}

/** How many value claims have each status. */
export type ValueCounts = Record<ValueResult['status'], number>;

export interface SampleCounts {
  total: number;
  passed: number;
  failed: number;
  skipped: number;
  cached: number;
  inferred: InferredCounts;
  values: ValueCounts;
}

export interface Summary extends SampleCounts {
  /** Code blocks that are no samples, by language, the most frequent first. Aliases are folded: `{ "js": 2 }`. */
  unchecked: LanguageCounts;
}

/** A problem without the edits that would fix it. */
export type ReportProblem = Omit<Problem, 'fix'>;

export interface ReportSample {
  id: string;
  /** Relative, with forward slashes. */
  file: string;
  /** The first line of code. */
  line: number;
  lang: string;
  status: SampleStatus;
  cached: boolean;
  /** As displayed. */
  code: string;
  problems: ReportProblem[];
  /** Within `code`, expected or not. */
  diagnostics: { code: number; message: string; start: number; length: number }[];
  quickInfo: Pick<QuickInfo, 'kind' | 'target' | 'text' | 'docs' | 'url' | 'start' | 'length'>[];
  playgroundUrl: string | null;
  /** `off`: it asks to be run, and the `run` option is false. */
  run: SampleResult['run'];
  output: string | null;
  /** The verdicts on the values that its comments claim. */
  values: ValueResult[];
  /** The names that inference took as `any`. */
  assumed: string[];
  /** What else it guessed, or `null` if the sample was checked as written. */
  inference: Omit<Inference, 'assumed' | 'files'> | null;
  /** With `--html`. It holds its own hover data. */
  html?: string;
}

/** What `--reporter json` prints. */
export interface Report {
  version: 1;
  /** The version that checked. */
  typescript: string;
  /** Whether the `infer` option is on. */
  infer: boolean;
  summary: Summary;
  /** Those that belong to no sample. */
  problems: ReportProblem[];
  links: { file: string; line: number; target: string; url: string | null }[];
  samples: ReportSample[];
}

export function summarize(samples: Pick<ReportSample, 'status' | 'cached' | 'inference' | 'values'>[]): SampleCounts {
  const inferred = { whole: 0, supplied: 0, assumed: 0, unchecked: 0, withoutTypes: 0 };
  const values = { passed: 0, failed: 0, unchecked: 0 };
  const summary = { total: samples.length, passed: 0, failed: 0, skipped: 0, cached: 0, inferred, values };
  // The report of a shard may come from a release that had no `values`.
  for (const { status, cached, inference, values: claims = [] } of samples) {
    for (const claim of claims) values[claim.status]++;
    summary[status]++;
    if (cached) summary.cached++;
    if (inference) inferred[inference.context]++;
    if (inference?.checksTypes === false && inference.context !== 'unchecked') inferred.withoutTypes++;
  }
  return summary;
}

/** The code blocks of some documents that are no samples, by language. */
export function uncheckedIn(documents: Pick<DocumentResult, 'unchecked'>[]): LanguageCounts {
  return sumCounts(documents.map(({ unchecked }) => unchecked));
}

/** Every problem that fails the gate, in reading order. One that several samples share is given once. */
export function failuresOf({ documents, problems }: CheckResult): Problem[] {
  const inDocuments = documents.flatMap((document) =>
    [...document.problems, ...document.samples.flatMap((sample) => sample.problems)].sort((a, b) => a.line - b.line),
  );
  const failures = [...problems, ...inDocuments].filter(isFailure);
  return [...new Map(failures.map((problem) => [identityOf(problem), problem])).values()];
}

export function toReport({ typescript, infer, documents, problems }: CheckResult): Report {
  const samples = documents.flatMap((document) => document.samples);
  return {
    version: 1,
    typescript,
    infer,
    summary: { ...summarize(samples), unchecked: uncheckedIn(documents) },
    problems: [...problems, ...documents.flatMap((document) => document.problems)].map(toReportProblem),
    links: documents
      .flatMap((document) => document.links)
      .map(({ file, line, target, url }) => ({ file, line, target, url })),
    samples: samples.map(toReportSample),
  };
}

export function toReportProblem({ fix, ...problem }: Problem): ReportProblem {
  return problem;
}

function toReportSample(sample: SampleResult): ReportSample {
  const { id, file, line, lang, status, cached, code, playgroundUrl, run, output, inference } = sample;
  return {
    id,
    file,
    line,
    lang,
    status,
    cached,
    code,
    problems: sample.problems.map(toReportProblem),
    diagnostics: sample.diagnostics.map(({ code, message, start, length }) => ({ code, message, start, length })),
    quickInfo: sample.quickInfo.map(({ kind, target, text, docs, url, start, length }) => ({
      kind,
      target,
      text,
      docs,
      url,
      start,
      length,
    })),
    playgroundUrl,
    run,
    output,
    values: sample.values.map(({ span, ...value }) => value),
    assumed: inference?.assumed ?? [],
    inference: inference && {
      context: inference.context,
      checksTypes: inference.checksTypes,
      readings: inference.readings,
      names: inference.names,
      unresolved: inference.unresolved,
    },
  };
}
