import type { Node } from 'gatsby';
import type { Root } from 'mdast';
import type { SampleResult } from '../../core/checks/types.js';
import type { RenderedDocument } from '../../output/html/types.js';
import type { BuildRecord } from '../state/build-record.js';

export interface DocumentNode extends Node {
  documentPath: string;
  sampleNodeIds: string[];
}

export interface SampleNode extends Node, Omit<SampleResult, 'id' | 'status' | 'run' | 'inference'> {
  sampleId: string;
  documentPath: string;
  documentNodeId: string;
}

export interface SummaryNode extends Node {
  build: BuildRecord;
}

/** The types of the nodes that only some sites ask for. */
export const FEATURE_NODE_TYPES = [
  'HtmlRehype',
  'ComponentInMdx',
  'CodeSampleDemo',
  'RamlApi',
  'RamlType',
  'RamlEndpoint',
];

/** The types of the transformer's nodes. */
export const NODE_TYPES = ['CodeSampleSummary', 'CodeSampleDocument', 'CodeSample', ...FEATURE_NODE_TYPES];

/** What is computed from a node on request. `views.ts` has it, and loads with the first request. */
interface Views {
  rendered(node: DocumentNode): Promise<RenderedDocument | undefined>;
  renderedTree(node: DocumentNode): Promise<unknown>;
  htmlOf(node: SampleNode): Promise<string | undefined>;
  withStaticBlocks(html: string): Promise<string>;
  javascriptOf(node: SampleNode): Promise<string | null>;
  twoslashOf(node: SampleNode): Promise<unknown>;
  transformTree(tree: Root, source: string, documentPath: string, mdx: boolean): Promise<void>;
}

export type LoadViews = () => Promise<Views>;
