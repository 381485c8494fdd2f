// When nothing that a check read has changed, the command prints its report again and starts no step of the pipeline.
import { relativeTo } from '../../base/paths.js';
import type { Config } from '../../config/schema.js';
import { traceReads } from '../../core/cache/trace.js';
import type { DocumentInput } from '../../core/documents/types.js';
import type { Report } from '../../engine/report.js';
import type { CheckResult, Engine } from '../../engine/types.js';

/** What the command prints of a check. */
export interface Outcome {
  report: Report;
  /** How many problems `update` can mend. */
  fixable: number;
  notices: string[];
}

export interface Checked {
  result: CheckResult;
  outcome: Outcome;
}

/** `choices` are the flags that change the outcome and are no part of the config. */
export async function storedOrChecked(
  { config, cache }: Engine,
  inputs: DocumentInput[],
  choices: unknown,
  check: () => Promise<Checked>,
): Promise<Outcome> {
  const { root, render, ...options } = config;
  if (config.cacheDir === false || readsBeyondFiles(config) || !isJson(options)) return (await check()).outcome;
  const variables = config.capture?.env?.map((name) => process.env[name]);
  const documents = inputs.map(({ path }) => relativeTo(root, path));
  const id = cache.idOf('report', [options, documents, choices, variables, process.version, process.platform]);
  const stored = cache.get<Outcome>('report', id);
  if (stored) return stored.value;

  const endTrace = traceReads();
  const { result, outcome } = await check().catch((error: unknown) => {
    endTrace();
    throw error;
  });
  cache.setForPass('report', id, asCached(outcome, result), [endTrace(), result.reads]);
  return outcome;
}

/** These features load packages or ask git, and a trace of `fs` shows neither. */
function readsBeyondFiles({ typedoc, raml, checkers, site, evaldown }: Config): boolean {
  return [typedoc, raml, checkers, site].some((option) => option !== undefined) || evaldown !== false;
}

/** A function or a regular expression would not show in the key. */
function isJson(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return typeof value !== 'function';
  return !(value instanceof RegExp) && Object.values(value).every(isJson);
}

/** The outcome as the next check would give it. */
function asCached(outcome: Outcome, { documents }: CheckResult): Outcome {
  const results = documents.flatMap(({ samples }) => samples);
  const samples = outcome.report.samples.map((sample, index) => ({ ...sample, cached: results[index]!.isCacheable }));
  const summary = { ...outcome.report.summary, cached: samples.filter(({ cached }) => cached).length };
  return { ...outcome, report: { ...outcome.report, summary, samples } };
}
