// The optional features, and the one place where the engine loads them. A feature that is not used costs nothing.
import { setImmediate } from 'node:timers/promises';
import { groupBy } from '../base/group-by.js';
import type { Config } from '../config/schema.js';
import { mergeReads } from '../core/cache/reads.js';
import type { Document } from '../core/documents/types.js';
import type {
  Feature,
  Gather,
  Gathered,
  FeatureOutcome,
  PreparedDocument,
  Rewrite,
  Workload,
} from '../core/feature.js';
import type { CheckedProject } from '../core/project.js';
import type { Draft } from '../core/results.js';
import type { Sample } from '../core/samples/types.js';
import type { FeatureData } from './types.js';

type AnyFeature = Feature<Partial<FeatureData>>;

interface OptionalFeature {
  isUsed(config: Config): boolean;
  load(): Promise<{ start(project: CheckedProject): AnyFeature | Promise<AnyFeature> }>;
}

/** At each step, they take their turns in this order. */
const FEATURES: OptionalFeature[] = [
  { isUsed: (config) => config.apiDrift, load: () => import('../features/api-drift/feature.js') },
  { isUsed: (config) => config.typedoc !== undefined, load: () => import('../features/typedoc/feature.js') },
  { isUsed: (config) => config.raml !== undefined, load: () => import('../features/raml/feature.js') },
  // A fence alone can ask for these, so their entries are small, and load the rest for a document that needs it.
  { isUsed: () => true, load: () => import('../features/embeds/feature.js') },
  { isUsed: () => true, load: () => import('../features/values/feature.js') },
  { isUsed: () => true, load: () => import('../features/infer/feature.js') },
  { isUsed: (config) => config.evaldown !== false, load: () => import('../features/evaldown/feature.js') },
  { isUsed: (config) => config.checkers !== undefined, load: () => import('../features/checkers/feature.js') },
];

/** The docs site is not in the list above: each of its versions is a project, with features of its own. */
export async function loadDocsSite(
  config: Config,
): Promise<typeof import('../features/docs-site/site.js') | undefined> {
  return config.site && import('../features/docs-site/site.js');
}

/** Starts the features that a project uses. They take their turns after those that are `given`. */
export async function startFeatures(project: CheckedProject, given: Feature[]): Promise<Features> {
  const started: AnyFeature[] = [...given];
  for (const feature of FEATURES.filter(({ isUsed }) => isUsed(project.config))) {
    const { start } = await feature.load();
    started.push(await start(project));
  }
  return new Features(started);
}

/** Several features as one, so that the pipeline calls each step once. */
export class Features {
  constructor(private readonly features: AnyFeature[]) {}

  get documents(): Document[] {
    return this.features.flatMap((feature) => feature.documents ?? []);
  }

  async prepareDocument(original: Document): Promise<Required<PreparedDocument>> {
    const steps: PreparedDocument[] = [{ document: original }];
    for (const feature of this.features) {
      if (feature.prepareDocument) steps.push(await feature.prepareDocument(steps.at(-1)!.document));
    }
    return {
      document: steps.at(-1)!.document,
      restore: (draft) => steps.reduceRight((result, step) => step.restore?.(result) ?? result, draft),
    };
  }

  workloadOf(given: Omit<Workload, 'entryFiles' | 'replayed'>): Workload {
    const replayed = given.pages.flatMap(({ document, samples }) =>
      samples.filter((sample) => this.features.some((feature) => feature.needsReplays?.(sample, document))),
    );
    const entryFiles = this.features.flatMap((feature) => feature.entryFiles ?? []);
    return { ...given, entryFiles, replayed: new Set(replayed) };
  }

  async rewriteSamples(samples: Sample[], workload: Workload): Promise<Rewrite | undefined> {
    for (const feature of this.features) {
      const rewrite = await feature.rewriteSamples?.(samples, workload);
      if (rewrite) return rewrite;
    }
    return undefined;
  }

  /** Gives each sample to the checker that accepts it, and the rest to `compile`. All work at the same time. */
  async checkOrCompile(samples: Sample[], workload: Workload, compile: Gather): Promise<Gathered> {
    const checkers = this.features.flatMap((feature) => feature.checker ?? []);
    const shares = groupBy(samples, (sample) => checkers.find((each) => each.accepts(sample)));
    const work = [compile(shares.get(undefined) ?? []), ...checkers.map((each) => each.gather(shares.get(each) ?? []))];
    // The compiler must have its job before other work blocks this thread.
    await Promise.race([setImmediate(), Promise.all(work).catch(() => {})]);
    const meanwhile = this.features.flatMap((feature) => feature.workMeanwhile?.(workload) ?? []);
    // If a checker is missing, the compiler's work still has to end before the engine is used again.
    await Promise.allSettled([...work, ...meanwhile]);
    const all = await Promise.all(work);
    return { facts: new Map(all.flatMap(({ facts }) => [...facts])), reads: mergeReads(all.map(({ reads }) => reads)) };
  }

  /** The ids of the samples that `runSamples` runs. */
  idsToRun(workload: Workload): Set<string> {
    return new Set(this.features.flatMap((feature) => feature.runner?.idsOf(workload) ?? []));
  }

  async runSamples(gathered: Gathered, workload: Workload): Promise<Gathered> {
    for (const feature of this.features) gathered = (await feature.runner?.run(gathered, workload)) ?? gathered;
    return gathered;
  }

  async addFacts(gathered: Gathered, workload: Workload): Promise<Gathered> {
    for (const feature of this.features) gathered = (await feature.addFacts?.(gathered, workload)) ?? gathered;
    return gathered;
  }

  reviewDraft(draft: Draft): Draft {
    return this.features.reduce((result, feature) => feature.reviewDraft?.(result) ?? result, draft);
  }

  finish(): FeatureOutcome<FeatureData> {
    const outcomes = this.features.map((feature) => feature.finish?.() ?? {});
    return {
      problems: outcomes.flatMap(({ problems = [] }) => problems),
      notices: outcomes.flatMap(({ notices = [] }) => notices),
      reads: mergeReads(outcomes.flatMap(({ reads }) => reads ?? [])),
      data: outcomes.reduce<FeatureData>((all, { data }) => ({ ...all, ...data }), { api: [] }),
    };
  }
}
