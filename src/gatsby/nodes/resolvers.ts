// Fields that lead from node to node, or to a view. Gatsby's rendering engine bundles this file, so it imports only types.
import type { Node } from 'gatsby';
import type { DocumentNode, LoadViews, SampleNode } from './types.js';

export const SUMMARY_ID = 'CodeSampleSummary';

const PLUGIN_TYPES = [
  'CodeSample\\w*',
  'HtmlRehype',
  'ComponentInMdx',
  'Typedoc',
  'ApiSymbol',
  'SymbolLink',
  'Raml(?:Api|Type|Endpoint)',
];
const GATSBY_TYPES = ['Site', 'SitePage', 'SitePlugin', 'SiteFunction', 'SiteBuildMetadata'];

/** The node types that this plugin or Gatsby itself creates. They never hold a document. */
export const OWN_TYPE = new RegExp(`^(${[...PLUGIN_TYPES, ...GATSBY_TYPES].join('|')})$`);

/** Whether the schema that `createResolvers` is given has a type. */
export const hasType = (schema: object, name: string): boolean =>
  !!(schema as { getType(name: string): unknown }).getType(name);

/** The id of the document node that is made from a File or another node, whether or not it exists yet. */
export const documentNodeIdOf = (sourceId: string): string => `${sourceId} >>> CodeSampleDocument`;

export interface ResolverContext {
  nodeModel: {
    getNodeById(query: { id: string }): Node | null;
    getNodesByIds(query: { ids: string[] }): Node[];
    findAll(query: { type: string; query: object }): Promise<{ entries: Iterable<Node> }>;
    trackPageDependencies(nodes: { id: string }[]): void;
  };
}

/** The document node made from a source node. The query depends on it even if it is yet to come. */
export function documentOf(sourceId: string | null | undefined, { nodeModel }: ResolverContext): DocumentNode | null {
  if (!sourceId) return null;
  const id = documentNodeIdOf(sourceId);
  nodeModel.trackPageDependencies([{ id }]);
  return nodeModel.getNodeById({ id }) as DocumentNode | null;
}

export function samplesOf(document: DocumentNode | null, { nodeModel }: ResolverContext): Node[] {
  const ids = document?.sampleNodeIds ?? [];
  nodeModel.trackPageDependencies(ids.map((id) => ({ id })));
  return nodeModel.getNodesByIds({ ids });
}

export function resolvers(views: LoadViews): Record<string, object> {
  const rendered = async (node: DocumentNode) => (await views()).rendered(node);
  const codeSamples = {
    type: '[CodeSample!]!',
    description: 'The samples of this document, in reading order.',
    resolve: (node: Node, _: unknown, context: ResolverContext) => samplesOf(documentOf(node.parent, context), context),
  };
  return {
    File: {
      // Gatsby's own resolvers miss children that arrive after a query has run.
      childrenCodeSample: {
        resolve: (file: Node, _: unknown, context: ResolverContext) => samplesOf(documentOf(file.id, context), context),
      },
      childCodeSample: {
        resolve: (file: Node, _: unknown, context: ResolverContext) =>
          samplesOf(documentOf(file.id, context), context)[0],
      },
      codeSampleDocument: {
        type: 'CodeSampleDocument',
        description: 'This file as a checked document, if it is one.',
        resolve: (file: Node, _: unknown, context: ResolverContext) => documentOf(file.id, context),
      },
    },
    Mdx: { codeSamples },
    MarkdownRemark: { codeSamples },
    CodeSampleDocument: {
      samples: { resolve: (node: DocumentNode, _: unknown, context: ResolverContext) => samplesOf(node, context) },
      html: { resolve: async (node: DocumentNode) => (await rendered(node))?.html },
      title: { resolve: async (node: DocumentNode) => (await rendered(node))?.title },
      headings: { resolve: async (node: DocumentNode) => (await rendered(node))?.headings ?? [] },
    },
    CodeSample: {
      html: { resolve: async (node: SampleNode) => (await views()).htmlOf(node) },
      javascript: { resolve: async (node: SampleNode) => (await views()).javascriptOf(node) },
      twoslash: { resolve: async (node: SampleNode) => (await views()).twoslashOf(node) },
    },
  };
}
