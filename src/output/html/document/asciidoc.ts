import type { AbstractBlock } from '@asciidoctor/core';
import { decodeHTML } from 'entities';
import { groupBy } from '../../../base/group-by.js';
import type { Place } from '../../../base/problem.js';
import type { Config } from '../../../config/schema.js';
import { parseAsciidoc } from '../../../core/documents/readers/asciidoc/parse.js';
import type { DocumentResult } from '../../../core/results.js';
import { asciidocLinker } from '../../../features/typedoc/insert-links.js';
import { isShown } from '../block/code-block.js';
import { colorInline } from '../highlight/inline-code.js';
import { serialize } from '../serialize.js';
import { tabsFromAsciidoc } from '../tabs/asciidoc.js';
import type { RenderedDocument, RenderOptions } from '../types.js';
import { renderBlock } from './block.js';

const keyOf = ({ file, line, column }: Place): string => `${file}:${line}:${column}`;
const plain = (html: string): string => decodeHTML(html.replace(/<[^>]*>/g, ''));

export async function renderAsciidoc(
  result: DocumentResult,
  config: Pick<Config, 'render' | 'root'>,
  options: RenderOptions,
): Promise<RenderedDocument> {
  const { tree, blocks } = await parseAsciidoc(
    result.document,
    config,
    asciidocLinker(result.links, options.pathPrefix),
  );
  // A file that is included twice has two blocks at each place.
  const checked = groupBy(result.blocks, ({ place }) => keyOf(place));
  const samples = new Map(result.samples.map((sample) => [result.blocks[sample.block], sample]));
  for (const [node, parsed] of blocks) {
    const block = checked.get(keyOf(parsed.place))?.shift() ?? parsed;
    const sample = samples.get(block) ?? null;
    if (config.render === false && !block.isApiSection && !sample?.hidden) {
      if (node.lines.length === 0) node.lines = block.lines.map(({ text }) => text);
      continue;
    }
    // A title is text, so its inline markup goes.
    const titled =
      block.title && /[*_`]|\[\[|\{@link/.test(block.title)
        ? { ...block, title: plain(node.title ?? block.title) }
        : block;
    const html = isShown(block) && !sample?.hidden ? await renderBlock(titled, sample, config, options) : '';
    node.convert = async () => {
      node.document.playbackAttributes(node.attributes);
      return html;
    };
  }
  for (const node of config.render === false ? [] : tree.findBy({ style: 'tabs' })) {
    const convert = node.convert.bind(node);
    node.convert = async () => tabsFromAsciidoc(String(await convert()));
  }
  let html = String(await tree.convert({ standalone: false }));
  for (const [written, text] of config.render === false ? [] : html.matchAll(/<code>([^<]+\})<\/code>/g)) {
    const colored = await colorInline(decodeHTML(text!), config);
    if (colored) html = html.replace(written, () => serialize(colored.element));
  }

  const headingsIn = (parent: AbstractBlock): RenderedDocument['headings'] =>
    parent
      .getSections()
      .flatMap((section) => [
        { depth: (section.level ?? 0) + 1, text: plain(section.title ?? ''), id: section.id ?? '' },
        ...headingsIn(section),
      ]);
  return { html, title: plain(tree.header?.title ?? ''), headings: headingsIn(tree) };
}
