import type { Nodes, Root } from 'mdast';
import { visit } from 'unist-util-visit';
import { textOf } from '../documents/lines.js';
import { parseMarkdown } from '../documents/markdown/tree.js';
import type { DocumentResult } from '../engine/types.js';
import { linkMarkdown } from '../symbols/rewrite.js';
import { codeNodesOf } from './match.js';

/** For `render: false`: links symbols and fills empty fences, and leaves the code to the site's own highlighter. */
export async function completeTree(
  tree: Root,
  result: DocumentResult,
  source: string,
  pathPrefix: string,
): Promise<void> {
  if (result.links.length > 0) linkMarkdown(tree, source, result.links, pathPrefix);
  for (const { node, parent, block } of codeNodesOf(tree, result.blocks)) {
    if (block.isApiSection) {
      const section = await parseMarkdown(textOf(block.lines), 'markdown', false);
      visit(section, 'html', (html) => void Object.assign(html, { type: 'text' }));
      const siblings: Nodes[] = parent.children;
      siblings.splice(siblings.indexOf(node), 1, ...section.children);
    } else if (node.value.trim() === '') {
      node.value = textOf(block.lines);
    }
  }
}
