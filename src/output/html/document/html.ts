// An HTML document, with its code blocks rendered.
import GithubSlugger from 'github-slugger';
import type { ElementContent, Root } from 'hast';
import { fromHtml } from 'hast-util-from-html';
import { toString } from 'hast-util-to-string';
import { unified } from 'unified';
import { visit } from 'unist-util-visit';
import type { Config } from '../../../config/schema.js';
import { htmlSettings } from '../../../config/sources.js';
import { parseHtml } from '../../../core/documents/readers/html/read.js';
import type { DocumentResult } from '../../../core/results.js';
import { serialize } from '../serialize.js';
import type { RenderedDocument, RenderOptions } from '../types.js';
import { renderBlock } from './block.js';

/** The site's rehype plugins go first, so that one which sanitises leaves our own markup alone. */
export async function renderHtml(
  { document, blocks, samples }: DocumentResult,
  config: Pick<Config, 'render' | 'html'>,
  options: RenderOptions,
): Promise<RenderedDocument> {
  const processor = unified().use(htmlSettings(config)?.rehypePlugins ?? []);
  const tree = (await processor.run(parseHtml(document.text, htmlSettings(config)), {
    path: document.path,
    value: document.text,
  })) as Root;

  const indexes = new Map(blocks.map(({ place }, index) => [`${place.line}:${place.column}`, index]));
  const replacements: (() => Promise<void>)[] = [];
  const headings: RenderedDocument['headings'] = [];
  const slugger = new GithubSlugger();
  visit(tree, 'element', ({ properties: { id } }) => void (typeof id === 'string' && slugger.slug(id)));
  visit(tree, 'element', (node, at, parent) => {
    if (/^h[1-6]$/.test(node.tagName)) {
      const text = toString(node).replace(/\s+/g, ' ').trim();
      headings.push({ depth: Number(node.tagName[1]), text, id: String((node.properties.id ??= slugger.slug(text))) });
    }
    const index = indexes.get(`${node.position?.start.line}:${node.position?.start.column}`);
    if (node.tagName !== 'pre' || index === undefined) return;
    const sample = samples.find(({ block }) => block === index) ?? null;
    if (sample?.hidden) return void (parent!.children[at!] = { type: 'text', value: '' });
    if (config.render === false) return;
    replacements.push(async () => {
      const html = await renderBlock(blocks[index]!, sample, config, options);
      parent!.children[at!] = fromHtml(html, { fragment: true }).children[0] as ElementContent;
    });
  });
  for (const replace of replacements) await replace();

  return {
    html: serialize(tree, htmlSettings(config)?.space),
    title: headings.find(({ depth }) => depth === 1)?.text ?? '',
    headings,
  };
}
