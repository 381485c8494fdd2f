import type { Nodes, Root } from 'mdast';
import { visit } from 'unist-util-visit';
import { textOf } from '../../../core/documents/lines.js';
import { parseMarkdown } from '../../../core/documents/readers/markdown/tree.js';
import type { DocumentResult } from '../../../core/results.js';
import { linkMarkdown } from '../../../features/typedoc/insert-links.js';
import { removeCommentedBlocks } from '../block/hidden.js';
import { codeNodesOf } from './code-nodes.js';
import { showShikiComments } from './shiki-comments.js';
import { addUnparsedBlocks } from './unparsed-blocks.js';

/** For `render: false`: links symbols and fills empty fences, and leaves the code to the site's own highlighter. */
export async function fillWithoutRendering(
  tree: Root,
  result: DocumentResult,
  source: string,
  pathPrefix: string,
): Promise<void> {
  if (result.links.length > 0) linkMarkdown(tree, source, result.links, pathPrefix);
  await showShikiComments(tree, false);
  removeCommentedBlocks(tree);
  await addUnparsedBlocks(tree, result.blocks);
  const hidden = new Set(result.samples.filter((sample) => sample.hidden).map(({ block }) => result.blocks[block]));
  for (const { node, parent, block } of codeNodesOf(tree, result.blocks)) {
    const siblings: Nodes[] = parent.children;
    if (hidden.has(block)) {
      siblings.splice(siblings.indexOf(node), 1);
    } else if (block.isApiSection) {
      const section = await parseMarkdown(textOf(block.lines), 'markdown', false);
      visit(section, 'html', (html) => void Object.assign(html, { type: 'text' }));
      siblings.splice(siblings.indexOf(node), 1, ...section.children);
    } else if (block.reference) {
      // Prism would take our meta for a part of the language.
      node.meta = null;
    } else if (node.value.trim() === '' || block.written !== undefined) {
      node.value = textOf(block.lines);
    }
  }
}
