// The one transform of Markdown trees, for MDX 2, MDX 3 and plain remark.
import type { InlineCode, Nodes, Root, RootContent } from 'mdast';
import { visit } from 'unist-util-visit';
import type { Config } from '../config/schema.js';
import type { DocumentResult } from '../core/results.js';
import { textOf } from '../documents/lines.js';
import { linkMarkdown } from '../symbols/rewrite.js';
import { removeCommentedBlocks } from './hidden.js';
import { colorInline } from './inline.js';
import { componentElement, componentImport, htmlElement } from './jsx.js';
import { codeNodesOf } from './match.js';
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
  removeCommentedBlocks(tree);
  const found = codeNodesOf(tree, result?.blocks ?? []);
  const samples = new Map(result?.samples.map((sample) => [result.blocks[sample.block], sample]));

  for (const { node, parent, block } of found) {
    const sample = samples.get(block) ?? null;
    const siblings: Nodes[] = parent.children;
    if (!isShown(block) || sample?.hidden) {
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

  const inline: InlineCode[] = [];
  visit(tree, 'inlineCode', (node) => void inline.push(node));
  for (const node of inline) {
    const colored = await colorInline(node.value, config);
    if (!colored) continue;
    node.value = colored.code;
    node.data = { ...node.data, hProperties: colored.element.properties, hChildren: colored.element.children };
  }
}
