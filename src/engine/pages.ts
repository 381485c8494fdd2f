// A document on its way through the pipeline: with its samples, then with their verdicts, and last as a draft.
import type { Problem } from '../base/problem.js';
import type { Config } from '../config/schema.js';
import { judge, type SampleFacts } from '../core/checks/judge.js';
import type { SampleResult } from '../core/checks/types.js';
import type { Document } from '../core/documents/types.js';
import type { Gathered, PreparedDocument } from '../core/feature.js';
import type { CheckedProject } from '../core/project.js';
import type { Draft } from '../core/results.js';
import { buildSamples, type BuiltSamples } from '../core/samples/build.js';
import type { Sample } from '../core/samples/types.js';
import { withoutFixes } from './baseline.js';
import type { Features } from './features.js';
import type { EngineCheckOptions } from './types.js';

export interface BuiltPage extends Required<PreparedDocument>, BuiltSamples {
  /** Those of its samples that the filter lets through. The others only serve as context. */
  wanted: Sample[];
}

export interface JudgedPage extends BuiltPage {
  /** One for each wanted sample. */
  verdicts: { facts: SampleFacts; result: SampleResult }[];
}

export async function buildPages(
  documents: Document[],
  features: Features,
  config: Config,
  filter: EngineCheckOptions['filter'] = () => true,
): Promise<BuiltPage[]> {
  const prepared = await Promise.all(documents.map((document) => features.prepareDocument(document)));
  const built = await Promise.all(
    prepared.map(async (page) => ({ ...page, ...(await buildSamples(page.document, config)) })),
  );
  return built.map((page) => ({ ...page, wanted: page.samples.filter((sample) => filter(sample, page.document)) }));
}

export function judgePage(page: BuiltPage, gathered: Gathered, { config, compiler }: CheckedProject): JudgedPage {
  const verdicts = page.wanted.map((sample) => {
    const facts = gathered.facts.get(sample)!;
    return { facts, result: judge(facts, config, compiler.installation.version) };
  });
  return { ...page, verdicts };
}

/** `projectProblems` are those that its samples met outside themselves. */
export function draftOf(page: JudgedPage, projectProblems: Problem[], features: Features): Draft {
  const { document } = page;
  const draft = page.restore({
    document,
    samples: page.verdicts.map(({ result }) => result),
    problems: [...document.problems, ...page.problems, ...projectProblems],
    unchecked: page.unchecked,
    links: [],
    isPartial: page.wanted.length < page.samples.length,
  });
  const reviewed = features.reviewDraft(draft);
  // A fix is plain text, which HTML would read as markup.
  return document.format === 'html' ? withoutFixes(reviewed) : reviewed;
}
