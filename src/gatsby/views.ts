// What is computed on request, from the results on disk. Query workers and Gatsby's rendering engine load it too.
import { prettierOptionsOf, renderSettings } from '../config/render.js';
import { htmlSettings } from '../config/sources.js';
import type { RenderedDocument } from '../output/html/types.js';
import type { DocumentNode, SampleNode } from './nodes/types.js';
import { renderOptions, site } from './state/site.js';
import { readResult } from './state/store.js';

export { transformTree } from './integrations/remark.js';
export { openSite } from './state/site.js';

const renderings = new Map<string, { digest: string; document: Promise<RenderedDocument> }>();

/** Rendered once for all the fields and queries that ask. */
export async function rendered({ documentPath, internal }: DocumentNode): Promise<RenderedDocument | undefined> {
  const { renderDocument } = await import('../output/html/document/document.js');
  if (renderings.get(documentPath)?.digest !== internal.contentDigest) {
    const result = readResult(documentPath);
    if (!result) return undefined;
    const document = renderDocument(result, site().config, renderOptions());
    renderings.set(documentPath, { digest: internal.contentDigest, document });
  }
  return renderings.get(documentPath)!.document;
}

/** The rendered document as a hast tree. */
export async function renderedTree(node: DocumentNode): Promise<unknown> {
  const { parseHtml } = await import('../core/documents/readers/html/read.js');
  const isHtml = readResult(node.documentPath)?.document.format === 'html';
  const { fragment, space } = (isHtml && htmlSettings(site().config)) || {};
  const tree = parseHtml((await rendered(node))?.html ?? '', { fragment, space });
  return JSON.parse(JSON.stringify(tree, (key, value) => (key === 'position' ? undefined : value)));
}

export async function htmlOf({ documentPath, sampleId }: SampleNode): Promise<string | undefined> {
  const { renderBlock } = await import('../output/html/document/block.js');
  const result = readResult(documentPath);
  const sample = result?.samples.find(({ id }) => id === sampleId);
  return sample && renderBlock(result!.blocks[sample.block]!, sample, site().config, renderOptions());
}

export async function withStaticBlocks(html: string): Promise<string> {
  return (await import('../output/html/block/without-script.js')).withStaticBlocks(html);
}

export async function javascriptOf({ code, displayLang }: SampleNode): Promise<string | null> {
  return (await import('../output/strip-types/javascript.js')).toJavaScript(
    code,
    displayLang,
    prettierOptionsOf(renderSettings(site().config)),
  );
}

export async function twoslashOf(sample: SampleNode): Promise<unknown> {
  const block = readResult(sample.documentPath)?.blocks[sample.block];
  return block && (await import('./integrations/twoslash.js')).twoslashOf(sample, block, site().config.root);
}
