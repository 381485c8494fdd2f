// How an optional feature joins the pipeline. `engine/features.ts` lists the features, and loads those that are used.
import type { Problem } from '../base/problem.js';
import type { Reads } from './cache/types.js';
import type { Document } from './documents/types.js';
import type { Draft } from './results.js';

/**
 * A feature's part in one check of one project. Its module exports `start(project)`, which makes one. The members
 * are in the order in which the pipeline uses them.
 */
export interface Feature<Data = object> {
  /** Documents of its own, to check after the project's. */
  documents?: Document[];
  /** Changes a document before its samples are built. */
  prepareDocument?(document: Document): Promise<PreparedDocument>;
  /** Adds to a document's result, once its samples are judged. */
  reviewDraft?(draft: Draft): Draft;
  /** Called once, after the last draft. */
  finish?(): Partial<Outcome<Data>>;
}

export interface PreparedDocument {
  /** As it is checked. */
  document: Document;
  /** Turns its result into that of the document as readers see it, where the two differ. */
  restore?(draft: Draft): Draft;
}

/** What a check gives besides its documents. */
export interface Outcome<Data> {
  /** Those that belong to no document. */
  problems: Problem[];
  notices: string[];
  reads: Reads;
  /** Fields of the check's result, for the hosts. */
  data: Data;
}
