// The one transform of Markdown trees, for MDX 2, MDX 3 and plain remark.
import type { Code, InlineCode, Nodes, Parents, Root, RootContent } from 'mdast';
import { visit } from 'unist-util-visit';
import type { Config } from '../config/schema.js';
import { textOf } from '../documents/lines.js';
import { parseInfo, parseMeta } from '../documents/meta.js';
import type { Block } from '../documents/types.js';
import type { DocumentResult } from '../engine/types.js';
import { groupBy } from '../group-by.js';
import { linkMarkdown } from '../symbols/rewrite.js';
import { colorInline } from './inline.js';
import { componentElement, componentImport, htmlElement } from './jsx.js';
import { isShown, renderBlock, titleOf } from './render.js';
import type { RenderOptions } from './types.js';

export interface ReplaceOptions extends RenderOptions {
  /** Whether a block becomes an MDX element, rather than a node of raw HTML. */
  mdx: boolean;
  /** For MDX: the module whose default export shows each block. Without it, a block is a plain `div`. */
  component?: string;
  /** The text that the tree was parsed from, if not the whole document. Symbol links are found by it. */
  source?: string;
}

/** Replaces the code blocks of a tree, links its symbols, and colours its `` `code{:lang}` ``. Without a result, blocks are only coloured. */
export async function replaceCode(
  tree: Root,
  result: Pick<DocumentResult, 'blocks' | 'samples' | 'links' | 'document'> | null | undefined,
  config: Pick<Config, 'render'>,
  options: ReplaceOptions,
): Promise<void> {
  if (result?.links.length) {
    linkMarkdown(tree, options.source ?? result.document.text, result.links, options.pathPrefix);
  }
  const found: { node: Code; parent: Parents }[] = [];
  const inline: InlineCode[] = [];
  visit(tree, (node, _, parent) => {
    // Another plugin has given such a node a form of its own, as remark-math does.
    if (node.type === 'code' && parent && !node.data?.hName) found.push({ node, parent });
    if (node.type === 'inlineCode') inline.push(node);
  });
  const blocks = matchBlocks(
    found.map(({ node }) => node),
    result?.blocks ?? [],
  );
  const samples = new Map(result?.samples.map((sample) => [result.blocks[sample.block], sample]));

  for (const [index, { node, parent }] of found.entries()) {
    const block = blocks[index]!;
    const sample = samples.get(block) ?? null;
    const siblings: Nodes[] = parent.children;
    if (!isShown(block)) {
      siblings.splice(siblings.indexOf(node), 1);
      continue;
    }
    const html = await renderBlock(block, sample, config, options);
    let replacement: object;
    if (!options.mdx) {
      replacement = { type: 'html', value: html };
    } else if (options.component) {
      const lang = sample?.displayLang ?? block.lang;
      const props = { lang, meta: block.meta, title: titleOf(block), status: sample?.status, sampleId: sample?.id };
      replacement = componentElement({ html, code: sample?.code ?? textOf(block.lines), ...props });
    } else {
      replacement = htmlElement(html);
    }
    siblings[siblings.indexOf(node)] = { ...replacement, position: node.position } as RootContent;
  }
  if (options.mdx && options.component && found.length > 0) tree.children.push(componentImport(options.component));

  for (const node of inline) {
    const colored = await colorInline(node.value, config);
    if (!colored) continue;
    node.value = colored.code;
    node.data = { ...node.data, hProperties: colored.element.properties, hChildren: colored.element.children };
  }
}

/**
 * The block of each node. Nodes are known by their text, as positions may be off or missing. Among equal texts, the
 * position decides once the offset is known. A node that another plugin made or changed gets a block of its own.
 */
function matchBlocks(nodes: Code[], blocks: Block[]): Block[] {
  // An empty fence has only its meta to tell it from another.
  const keyOf = ({ lang, lines, meta }: Block): string => `${lang}\n${textOf(lines).replace(/\s+/g, '') || ` ${meta}`}`;
  const written = groupBy(
    blocks.filter(({ hidden }) => !hidden),
    keyOf,
  );
  const own = nodes.map(blockOf);
  const candidates = own.map((block) => written.get(keyOf(block)) ?? []);
  // A fence that an embed or a capture fills has another text than its block.
  const byMeta = groupBy(blocks, ({ meta }) => meta);
  const likely = own.map(({ meta }, index) =>
    candidates[index]![0] || !meta ? candidates[index]! : (byMeta.get(meta) ?? []),
  );
  const offsets = own.flatMap(({ place }, index) => likely[index]!.map((block) => block.place.line - place.line));
  const [offset = 0] = [...groupBy(offsets, (each) => each)].sort((a, b) => b[1].length - a[1].length)[0] ?? [];
  const placed = own.map(({ place }, index) =>
    likely[index]!.find((block) => block.place.line === place.line + offset),
  );
  const taken = new Set(placed);
  return own.map((fallback, index) => {
    const block = placed[index] ?? candidates[index]!.find((each) => !taken.has(each)) ?? fallback;
    taken.add(block);
    return block;
  });
}

function blockOf(node: Code): Block {
  const { lang, meta } = parseInfo(`${node.lang ?? ''} ${node.meta ?? ''}`);
  const attributes = parseMeta(meta);
  const place = { file: '', line: node.position?.start.line ?? 0, column: 1 };
  return {
    kind: 'block',
    lang,
    meta,
    attributes,
    id: null,
    title: typeof attributes.title === 'string' ? attributes.title : null,
    hidden: false,
    asciidocFence: false,
    followsBlock: false,
    lines: node.value.split(/\r\n?|\n/).map((text) => ({ ...place, text })),
    callouts: [],
    place,
    start: place,
  };
}
