// Tries a part of the docs with and without inference. Nothing is run, and only the cache is written.
import { UsageError } from '../../base/problem.js';
import type { Config } from '../../config/schema.js';
import type { SampleResult } from '../../core/checks/types.js';
import type { DocumentInput } from '../../core/documents/types.js';
import { findInputs } from '../../engine/inputs.js';
import type { EngineCheckOptions, Engine } from '../../engine/types.js';
import { withEngine } from '../shared/project.js';
import { withProgress } from '../terminal/progress.js';

/** Enough to tell docs that were written to compile from docs that were not. */
const MAX_TRIED = 80;

/** The blocks of code that could be samples. */
export interface Census {
  typescript: number;
  javascript: number;
  /** How many of all those are marked `twoslash`. */
  marked: number;
}

/** Of the TypeScript samples that are not marked `twoslash`. */
export interface Trial {
  tried: number;
  failedAsWritten: number;
  failedWithInference: number;
}

export interface Survey extends Census {
  /** Compiles, so it is called only when the census does not decide. */
  runTrial(): Promise<Trial>;
}

/** Reads every document, and hands what it found to `decide`. */
export async function surveyDocs<T>(given: Config, decide: (survey: Survey) => Promise<T>): Promise<T> {
  const config: Config = { ...given, select: 'all', run: false };
  const inputs = await findInputs([], config).catch((error: unknown) => {
    // There may be no document yet.
    if (error instanceof UsageError) return [];
    throw error;
  });
  return withEngine({ ...config, infer: true }, async (inferring) => {
    const census: Census = { typescript: 0, javascript: 0, marked: 0 };
    const unmarkedIds: string[] = [];
    const countOnly: EngineCheckOptions['filter'] = ({ id, kind, block, isSkipped, isTwoslash }) => {
      if (kind !== 'code' || isSkipped) return false;
      const language = /^(javascript|[cm]?jsx?)$/.test(block.lang) ? 'javascript' : 'typescript';
      census[language]++;
      if (isTwoslash) census.marked++;
      else if (language === 'typescript') unmarkedIds.push(id);
      return false;
    };
    if (inputs.length > 0) await inferring.check(inputs, { filter: countOnly });

    const runTrial = async (): Promise<Trial> => {
      const ids = new Set(spreadEvenly(unmarkedIds, MAX_TRIED));
      const failedAsWritten = await withEngine({ ...config, infer: false }, (plain) => countFailed(plain, inputs, ids));
      const failedWithInference = failedAsWritten > 0 ? await countFailed(inferring, inputs, ids) : 0;
      return { tried: ids.size, failedAsWritten, failedWithInference };
    };
    return decide({ ...census, runTrial });
  });
}

/** At most `limit` of the items, at even steps from the first to the last. */
export function spreadEvenly<T>(items: T[], limit: number): T[] {
  const length = Math.min(items.length, limit);
  return Array.from({ length }, (_, index) => items[Math.floor((index * items.length) / length)]!);
}

async function countFailed(engine: Engine, inputs: DocumentInput[], ids: Set<string>): Promise<number> {
  if (ids.size === 0) return 0;
  const { documents } = await withProgress((onProgress) =>
    engine.check(inputs, { onProgress, hovers: false, filter: ({ id }) => ids.has(id) }),
  );
  const hasFailed = ({ status }: SampleResult): boolean => status === 'failed';
  return documents.flatMap(({ samples }) => samples).filter(hasFailed).length;
}
