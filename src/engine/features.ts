// The optional features, and the one place where the engine loads them. A feature that is not used costs nothing.
import type { Config } from '../config/schema.js';
import { mergeReads } from '../core/cache/reads.js';
import type { Document } from '../core/documents/types.js';
import type { Feature, Gather, FeatureOutcome, PreparedDocument, Workload } from '../core/feature.js';
import type { CheckedProject } from '../core/project.js';
import type { Draft } from '../core/results.js';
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
  // Checkers stand in for the compiler, so they get samples as the other features have rewritten them.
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
class Features {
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

  /** The same features, of which only those that decide what is compiled wrap that step. */
  get forCompiling(): Features {
    return new Features(this.features.map((each) => (each.rewritesSamples ? each : { entryFiles: each.entryFiles })));
  }

  /** Wraps the step in each feature's `gatherFacts`, the first feature outermost. */
  around(innermost: Gather, given: Omit<Workload, 'entryFiles' | 'replayed'>): Gather {
    const replayed = new Set(
      given.pages.flatMap(({ document, samples }) =>
        samples.filter((sample) => this.features.some((feature) => feature.needsReplays?.(sample, document))),
      ),
    );
    const workload = { ...given, replayed, entryFiles: this.features.flatMap((feature) => feature.entryFiles ?? []) };
    return this.features.reduceRight<Gather>(
      (gather, feature) => (samples) => feature.gatherFacts?.(samples, gather, workload) ?? gather(samples),
      innermost,
    );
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
