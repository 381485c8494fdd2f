import type { NodeInput, NodePluginArgs } from 'gatsby';
import type { Sitemap } from '../../../features/docs-site/shared/types.js';
import { nodeOf } from '../../nodes/sync-nodes.js';

export function demoNodesOf({ createNodeId }: NodePluginArgs, { demos, pages }: Sitemap): NodeInput[] {
  const pageOf = new Map(pages.filter(({ isFallback }) => !isFallback).map((page) => [page.file, page]));
  return demos.flatMap(({ file, document, sampleId, title, url }) => {
    const page = pageOf.get(document);
    if (!page) return [];
    const { version, language } = page.edition;
    return nodeOf('CodeSampleDemo', createNodeId(`demo ${sampleId}`), {
      file,
      sampleId,
      title,
      url,
      page: page.route,
      version,
      language,
    });
  });
}
