/**
 * The package's `/api` entry: the checker, without Gatsby.
 * @module api
 */
import fs from 'node:fs';
import path from 'node:path';
import { distPath } from '../base/paths.js';
import { UsageError } from '../base/problem.js';
import type { Config, Options } from '../config/schema.js';
import type { DocumentInput } from '../core/documents/types.js';
import { createEngine } from '../engine/engine.js';
import { findInputs } from '../engine/inputs.js';
import { failuresOf, toReport, toReportProblem, type Report, type ReportProblem } from '../engine/report.js';
import { configOf, validateShape, type CheckOptions } from './options.js';

export type { CheckOptions, Options, Report, ReportProblem as Problem };
export type {
  Checker,
  CheckerContext,
  CheckerDiagnostic,
  CheckerFacts,
  CheckerQuickInfo,
  CheckerSample,
  CheckerSpan,
} from '../features/checkers/shared/types.js';

export type TextOptions = CheckOptions & {
  /** The name of the text, which gives its format and the folder of its imports. Default: `document.md`. */
  path?: string;
};

/** What `--reporter json` prints, and the verdict. */
export interface CheckReport extends Report {
  /** Every problem that fails the gate. The check passed if there is none. */
  failures: ReportProblem[];
  /** Things to know that fail nothing, such as a compiler that could not be used. */
  notices: string[];
}

/** Gives an editor the types of the options in `code-samples.config.mjs`. */
export function defineConfig(options: Options): Options {
  return options;
}

/** Checks the documents that files, folders and globs name; by default, the whole project. */
export async function checkFiles(paths: string | string[] = [], options: CheckOptions = {}): Promise<CheckReport> {
  const list = [paths].flat();
  if (!list.every((each) => typeof each === 'string')) {
    throw new UsageError('checkFiles takes a path or a list of paths, as strings, and then the options.');
  }
  const config = await configOf(options);
  return check(await findInputs(list, config), config);
}

/** Checks one document that need not be on disk. */
export async function checkText(text: string, options: TextOptions = {}): Promise<CheckReport> {
  if (typeof text !== 'string') throw new UsageError('checkText takes the text of a document, as a string.');
  validateShape(options);
  const { path: name = 'document.md', ...rest } = options;
  const config = await configOf(rest);
  return check([{ path: path.resolve(config.root, name), text }], config);
}

/** The stylesheet and the browser script that rendered blocks need, for a site to write out and link. */
export async function renderAssets(options: CheckOptions = {}): Promise<{ css: string; script: string }> {
  const { stylesheet } = await import('../output/html/styles/stylesheet.js');
  const css = await stylesheet(await configOf(options));
  return { css, script: fs.readFileSync(distPath('output/browser.js'), 'utf8') };
}

async function check(inputs: DocumentInput[], config: Config): Promise<CheckReport> {
  const engine = createEngine(config);
  try {
    const result = await engine.check(inputs);
    return { ...toReport(result), failures: failuresOf(result).map(toReportProblem), notices: result.notices };
  } finally {
    await engine.close();
  }
}
