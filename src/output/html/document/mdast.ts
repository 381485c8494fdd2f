// The one transform of Markdown trees, for MDX 2, MDX 3 and plain remark.
import type { Root } from 'mdast';
import type { Config } from '../../../config/schema.js';
import type { DocumentResult } from '../../../core/results.js';
import { linkMarkdown } from '../../../features/typedoc/insert-links.js';
import { titleOf } from '../block/code-block.js';
import { removeCommentedBlocks } from '../block/hidden.js';
import { shownCodeOf } from '../block/line-marks.js';
import { colorInlineCode } from '../highlight/inline-code.js';
import { groupCode } from '../tabs/code-groups.js';
import type { RenderedBlocks, RenderOptions } from '../types.js';
import { renderBlock } from './block.js';
import { codeNodesOf, replaceCodeNodes } from './code-nodes.js';
import { componentElement, componentImport, htmlElement } from './jsx.js';
import { showShikiComments } from './shiki-comments.js';
import { addUnparsedBlocks } from './unparsed-blocks.js';

export interface ReplaceOptions extends RenderOptions {
  /** Whether a block becomes an MDX element, rather than a node of raw HTML. */
  mdx: boolean;
  /** For MDX: the module whose default export shows each block. Without it, a block is a plain `div`. */
  component?: string;
  /** The text that the tree was parsed from, if not the whole document. Symbol links are found by it. */
  source?: string;
  /** Blocks of the result that were rendered before. It gains those that are rendered now. */
  rendered?: RenderedBlocks;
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
  await showShikiComments(tree, true);
  removeCommentedBlocks(tree);
  await addUnparsedBlocks(tree, result?.blocks ?? []);
  const found = codeNodesOf(tree, result?.blocks ?? []);
  const samples = new Map(result?.samples.map((sample) => [result.blocks[sample.block], sample]));

  const { rendered = {} } = options;
  const parents = new Map(found.map(({ block, parent }) => [block, parent]));
  const shown = await replaceCodeNodes(found, async (block) => {
    const sample = samples.get(block) ?? null;
    if (sample?.hidden) return null;
    // A block that another plugin made has no index.
    const index = result?.blocks.indexOf(block) ?? -1;
    const html =
      rendered[index] ?? (await renderBlock(block, sample, config, { ...options, parent: parents.get(block) }));
    if (index >= 0) rendered[index] = html;
    if (!options.mdx) return { type: 'html', value: html };
    if (!options.component) return htmlElement(html);
    const lang = sample?.displayLang ?? block.lang;
    const props = { lang, meta: block.meta, title: titleOf(block), status: sample?.status, sampleId: sample?.id };
    return componentElement({ html, code: (sample ?? shownCodeOf(block)).code, ...props });
  });
  groupCode(tree, shown);
  if (options.mdx && options.component && found.length > 0) tree.children.push(componentImport(options.component));
  await colorInlineCode(tree, config);
}
