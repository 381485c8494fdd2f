// What the pipeline makes of one document.
import type { Problem } from '../base/problem.js';
import type { SampleResult } from './checks/types.js';
import type { Block, Document, LinkMention } from './documents/types.js';
import type { LanguageCounts } from './samples/unchecked.js';

export interface LinkResult extends LinkMention {
  url: string | null;
  /** The id of the API symbol that it leads to. */
  symbol: string | null;
  className: string;
  title: string;
}

export interface DocumentResult {
  document: Document;
  /** The document's blocks, samples or not, in reading order. */
  blocks: Block[];
  samples: SampleResult[];
  /** Those that belong to no sample. */
  problems: Problem[];
  /** Its code blocks that are no samples, by language. */
  unchecked: LanguageCounts;
  links: LinkResult[];
  /** What a feature found for tags such as `<ApiType>` to show, as plain data under that feature's own keys. */
  tagContents?: Record<string, unknown>;
  /** The name of the site's version that it belongs to, unless that is the current one. */
  version?: string;
  /** A filter left some of its samples out. */
  isPartial?: boolean;
  /** Changes when, and only when, anything above does, `cached` aside. */
  digest: string;
}

/** A document's result before the `rules` option is applied. */
export type Draft = Omit<DocumentResult, 'blocks' | 'digest'>;
