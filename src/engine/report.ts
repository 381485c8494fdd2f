import { identityOf, isFailure, type Problem } from '../base/problem.js';
import type { QuickInfo, SampleResult, SampleStatus, ValueResult } from '../core/checks/types.js';
import type { Inference, UnresolvedModule } from '../features/infer/shared/types.js';
import { summaryOf, type Summary } from './summary.js';
import type { CheckResult } from './types.js';

/** A problem without the edits that `update` would write. It keeps its `correction`. */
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
  /** The modules whose exports it took as `any`. */
  unresolved: UnresolvedModule[];
  /** What else it guessed, or `null` if the sample was checked as written. */
  inference: Pick<Inference, 'context' | 'checksTypes' | 'readings' | 'names'> | null;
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

/** Every problem that fails the gate, in reading order. One that several samples share is given once. */
export function failuresOf({ documents, problems }: CheckResult): Problem[] {
  const inDocuments = documents.flatMap((document) =>
    [...document.problems, ...document.samples.flatMap((sample) => sample.problems)].sort((a, b) => a.line - b.line),
  );
  const failures = [...problems, ...inDocuments].filter(isFailure);
  return [...new Map(failures.map((problem) => [identityOf(problem), problem])).values()];
}

export function toReport(result: CheckResult): Report {
  const { typescript, infer, documents, problems } = result;
  const samples = documents.flatMap((document) => document.samples);
  return {
    version: 1,
    typescript,
    infer,
    summary: summaryOf(result),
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
    unresolved: sample.unresolved ?? [],
    inference: inference
      ? {
          context: inference.context,
          checksTypes: inference.checksTypes,
          readings: inference.readings,
          names: inference.names,
        }
      : null,
  };
}
