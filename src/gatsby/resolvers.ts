// Fields that are computed on request. They also run in query workers, so they use only nodes and the store.
import type { Node } from 'gatsby';
import type { RenderedDocument } from '../render/types.js';
import { documentNodeIdOf, type DocumentNode, type SampleNode } from './nodes.js';
import { site } from './site.js';
import { readResult } from './store.js';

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

const renderings = new Map<string, { digest: string; document: Promise<RenderedDocument> }>();

/** Rendered once for all the fields and queries that ask. */
export async function rendered({ documentPath, internal }: DocumentNode): Promise<RenderedDocument | undefined> {
  const { renderDocument } = await import('../render/document.js');
  if (renderings.get(documentPath)?.digest !== internal.contentDigest) {
    const { config, isDevelop, basePath } = site();
    const result = readResult(documentPath);
    if (!result) return undefined;
    const document = renderDocument(result, config, { showProblems: isDevelop, pathPrefix: basePath });
    renderings.set(documentPath, { digest: internal.contentDigest, document });
  }
  return renderings.get(documentPath)!.document;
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
      html: { resolve: async (node: DocumentNode) => (await rendered(node))?.html },
      title: { resolve: async (node: DocumentNode) => (await rendered(node))?.title },
      headings: { resolve: async (node: DocumentNode) => (await rendered(node))?.headings ?? [] },
    },
    CodeSample: {
      html: {
        async resolve({ documentPath, sampleId }: SampleNode) {
          const { config, isDevelop, basePath } = site();
          const result = readResult(documentPath);
          const sample = result?.samples.find(({ id }) => id === sampleId);
          const { renderBlock } = await import('../render/render.js');
          return (
            sample &&
            renderBlock(result!.blocks[sample.block]!, sample, config, {
              showProblems: isDevelop,
              pathPrefix: basePath,
            })
          );
        },
      },
      javascript: {
        async resolve({ code, displayLang }: SampleNode) {
          const { toJavaScript } = await import('../render/javascript.js');
          return toJavaScript(code, displayLang);
        },
      },
      twoslash: {
        async resolve(sample: SampleNode) {
          const block = readResult(sample.documentPath)?.blocks[sample.block];
          return block && (await import('./twoslash.js')).twoslashOf(sample, block, site().config.root);
        },
      },
    },
  };
}
