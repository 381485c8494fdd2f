// How an optional feature joins the pipeline. `engine/features.ts` lists the features, and loads those that are used.
import type { Problem } from '../base/problem.js';
import type { Reads } from './cache/types.js';
import type { SampleFacts } from './checks/judge.js';
import type { Document } from './documents/types.js';
import type { Draft } from './results.js';
import type { Sample } from './samples/types.js';

/**
 * A feature's part in one check of one project. Its module exports `start(project)`, which makes one. The members
 * are in the order in which the pipeline uses them.
 */
export interface Feature<Data = object> {
  /** Documents of its own, to check after the project's. */
  documents?: Document[];
  /** The source files of the library's entry points, relative to the root. */
  entryFiles?: string[];
  /** Changes a document before its samples are built. */
  prepareDocument?(document: Document): Promise<PreparedDocument>;
  /** Whether it wants a sample's `replays`, which take time to make. */
  needsReplays?(sample: Sample, document: Document): boolean;
  /** Wraps the step that compiles and runs samples. It may hand other samples to `gather`, and more than once. */
  gatherFacts?(samples: Sample[], gather: Gather, workload: Workload): Promise<Gathered>;
  /** Its `gatherFacts` decides what is compiled, and runs and remembers nothing, so a correction is tried through it. */
  rewritesSamples?: boolean;
  /** Adds to a document's result, once its samples are judged. */
  reviewDraft?(draft: Draft): Draft;
  /** Called once, after the last draft. */
  finish?(): Partial<FeatureOutcome<Data>>;
}

export interface PreparedDocument {
  /** As it is checked. */
  document: Document;
  /** Turns its result into that of the document as readers see it, where the two differ. */
  restore?(draft: Draft): Draft;
}

export interface Gathered {
  /** For each sample that was asked about. */
  facts: Map<Sample, SampleFacts>;
  reads: Reads;
}

export type Gather = (samples: Sample[]) => Promise<Gathered>;

/** All that is being checked. */
export interface Workload {
  /** Each document with all of its samples, even those that a filter leaves out. */
  pages: { document: Document; samples: Sample[] }[];
  /** Those of every feature. */
  entryFiles: string[];
  /** The samples whose `replays` a feature wants. */
  replayed: Set<Sample>;
  /** Reads the project's documents that are not being checked. */
  readOthers(): Promise<Document[]>;
}

/** What a check gives besides its documents. */
export interface FeatureOutcome<Data> {
  /** Those that belong to no document. */
  problems: Problem[];
  notices: string[];
  reads: Reads;
  /** Fields of the check's result, for the hosts. */
  data: Data;
}
