// Fields that are computed on request. They also run in query workers, so they use only nodes and the store.
import type { Node } from 'gatsby';
import { documentNodeIdOf, type DocumentNode, type SampleNode } from './nodes.js';
import { site } from './site.js';
import { readResult } from './store.js';

export interface ResolverContext {
  nodeModel: {
    getNodeById(query: { id: string }): Node | null;
    getNodesByIds(query: { ids: string[] }): Node[];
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

function samplesOf(document: DocumentNode | null, { nodeModel }: ResolverContext): Node[] {
  const ids = document?.sampleNodeIds ?? [];
  nodeModel.trackPageDependencies(ids.map((id) => ({ id })));
  return nodeModel.getNodesByIds({ ids });
}

export function resolvers(): Record<string, object> {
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
    },
    CodeSample: {
      twoslash: {
        async resolve(sample: SampleNode) {
          const block = readResult(sample.documentPath)?.blocks[sample.block];
          return block && (await import('./twoslash.js')).twoslashOf(sample, block, site().config.root);
        },
      },
    },
  };
}
