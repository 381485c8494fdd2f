import type { Element, Properties } from 'hast';
import type { Span } from '../../base/problem.js';
import type { BlockParent, Labels } from '../../config/render.js';
import type { Block } from '../../core/documents/types.js';

export interface RenderOptions {
  /** Shows each problem at its line, as `gatsby develop` does. */
  showProblems?: boolean;
  /** Also shows the failures that the baseline lists. They are for the author, and never published. */
  showKnownFailures?: boolean;
  /** Interface text for this page, over that of the `render.labels` option. */
  labels?: Partial<Labels>;
  /** Put before links to API pages that start with a slash. */
  pathPrefix?: string;
  /** The node of the Markdown tree that holds the block, for `render.javascript` to choose by. */
  parent?: BlockParent;
  /** Puts something around the HTML of a block. */
  wrap?(html: string, block: Block): string;
}

/** The HTML of a document's blocks, by their indexes. */
export type RenderedBlocks = Record<number, string>;

/** Attributes for a stretch of code. With `data-hide`, the stretch is left out. */
export interface Mark extends Span {
  properties: Properties;
  tagName?: 'a';
}

/** What is laid over coloured code. Lines count from 0. */
export interface Overlay {
  marks: Mark[];
  lines: { line: number; properties: Properties }[];
  /** Each is shown below its line; -1 is above the first. */
  notes: { line: number; element: Element }[];
  callouts: { line: number; number: number }[];
  pre: Properties[];
}

/** The length and classes of each token in turn, such as `5L1D2,3,4C6`. */
export type Runs = string;

/**
 * Content that the browser builds on demand, and never parses as HTML: text, or a tag and its children.
 * A link is `['a', href, ...children]`, a numbered list is `['ol', start, ...items]`, and
 * coloured code is `['pre', text, runs]`.
 */
export type Packed = string | [string, ...Packed[]];

export interface RenderedDocument {
  /** The body. A title from front matter or an AsciiDoc header is not in it. */
  html: string;
  title: string;
  headings: { depth: number; text: string; id: string }[];
}
