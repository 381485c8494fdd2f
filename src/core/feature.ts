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
  /** Gives the samples that are compiled in place of these. The first feature that answers decides. */
  rewriteSamples?(samples: Sample[], workload: Workload): Promise<Rewrite | undefined>;
  /** Does work that needs no facts while the compiler is busy, and this thread is not. Called once for each compile. */
  workMeanwhile?(workload: Workload): Promise<unknown>;
  /** Stands in for the compiler, for the samples that it accepts. */
  checker?: { accepts(sample: Sample): boolean; gather: Gather };
  /** Runs the samples that it names, by their ids, in place of the engine. It does so once all are compiled. */
  runner?: { idsOf(workload: Workload): string[]; run(gathered: Gathered, workload: Workload): Promise<Gathered> };
  /** Adds to the facts, once all samples are compiled and run. It gives all the facts and reads, with its own. */
  addFacts?(gathered: Gathered, workload: Workload): Promise<Gathered>;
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

/** Samples as a feature has rewritten them. Each step takes the facts of the samples that the one before gave. */
export interface Rewrite {
  samples: Sample[];
  review(first: Gathered): {
    /** Those to compile once more, in another form. */
    retries: Sample[];
    /** The facts of the samples as they were before the rewrite. */
    finish(second: Gathered): Gathered;
  };
}

/** All that is being checked. */
export interface Workload {
  /** Each document with all of its samples, even those that a filter leaves out. */
  pages: { document: Document; samples: Sample[] }[];
  /** Those of every feature. */
  entryFiles: string[];
  /** The samples whose `replays` a feature wants. */
  replayed: Set<Sample>;
  /** Whether the host may want each sample's `forCompletion`. */
  mayComplete: boolean;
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
