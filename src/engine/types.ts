import type { Problem } from '../base/problem.js';
import type { Config } from '../config/schema.js';
import type { ResultCache } from '../core/cache/cache.js';
import type { Reads } from '../core/cache/types.js';
import type { SampleFacts } from '../core/checks/judge.js';
import type { Document, DocumentInput } from '../core/documents/types.js';
import type { FeatureOutcome } from '../core/feature.js';
import type { CheckedProject } from '../core/project.js';
import type { DocumentResult, Draft } from '../core/results.js';
import type { Sample } from '../core/samples/types.js';
import type { ApiDriftData } from '../features/api-drift/types.js';
import type { Sitemap } from '../features/docs-site/shared/types.js';
import type { RamlApi } from '../features/raml/types.js';
import type { Reference } from '../features/typedoc/types.js';

/** What features add to the result of a check. */
export interface FeatureData {
  /** One for each project of the `typedoc` option. */
  api: Reference[];
  /** One for each description of the `raml` option, in the current version. */
  raml?: RamlApi[];
  /** With the `apiDrift` option, for the current version. */
  apiDrift?: ApiDriftData;
}

/** What checking the documents of one project gives. */
export interface Drafts extends FeatureOutcome<FeatureData> {
  drafts: Draft[];
}

export interface CheckResult extends FeatureData {
  /** The version that checked. */
  typescript: string;
  /** Whether the `infer` option is on. */
  infer: boolean;
  /** One for each input, in order; then those that come from elsewhere, such as doc comments. */
  documents: DocumentResult[];
  /** Those that belong to no document, such as a broken tsconfig. */
  problems: Problem[];
  /** Things to tell the user that fail nothing, such as a cache folder that cannot be written. */
  notices: string[];
  /** With the `site` option. */
  sitemap?: Sitemap;
  /** All that the result depends on. When any of it changes, check again. */
  reads: Reads;
}

export interface EngineCheckOptions {
  /** False if only verdicts are shown. Hovers, which are half of the compiler's work, and all links are then left out. */
  hovers?: boolean;
  /** Whether misspellings get their `correction`. Each sample that has one is then compiled at least twice more. */
  corrections?: boolean;
  onProgress?: (done: number, total: number) => void;
  /** Samples that it refuses are left out of the result. They still serve as context for others. */
  filter?: (sample: Sample, document: Document) => boolean;
  /** Called with each sample of the result as it was compiled, with its inferred context. The check awaits it. */
  onCompiled?: (sample: Sample, facts: SampleFacts, project: CheckedProject) => unknown;
  /** Ends the check after the sample that is being compiled, and makes it reject. What was compiled stays cached. */
  signal?: AbortSignal;
  /** By absolute path, the texts that an editor holds. They count for the documents that are not among the inputs. */
  unsaved?: ReadonlyMap<string, string>;
}

/** Checks documents, keeping compilers warm between calls. */
export interface Engine {
  config: Config;
  cache: ResultCache;
  /** Those of a result's notices that say why another compiler checks than the user expects. */
  readonly compilerNotices: string[];
  /**
   * Gives results that are true of the files as they are now. What did not change comes from the cache, so a host
   * stays fresh by calling it again. Calls may overlap; they run in turn. A bad document never makes it throw.
   */
  check(inputs: DocumentInput[], options?: EngineCheckOptions): Promise<CheckResult>;
  /** Ends workers and child processes. An idle engine does not keep the process alive. */
  close(): Promise<void>;
}
