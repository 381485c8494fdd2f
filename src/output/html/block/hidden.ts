// Takes hidden samples out of a Markdown tree.
import type { Nodes, Root } from 'mdast';
import { visit } from 'unist-util-visit';

const HTML_COMMENT = /<!--[^]*?-->/g;
const HOLDS_BLOCK = /```|~~~|<pre\s/;

export function holdsHiddenBlock(node: Nodes): boolean {
  if (node.type === 'html') return node.value.match(HTML_COMMENT)?.some((text) => HOLDS_BLOCK.test(text)) ?? false;
  if (node.type !== 'mdxFlowExpression' && node.type !== 'mdxTextExpression') return false;
  const isComment = node.data?.estree?.body.length === 0;
  return isComment && HOLDS_BLOCK.test(node.value);
}

/** Readers see no comment, but it would stay in the page's HTML or, for MDX, in its source map. */
export function removeCommentedBlocks(tree: Root): void {
  visit(tree, (node, index, parent) => {
    if (!parent || !holdsHiddenBlock(node)) return undefined;
    if (node.type === 'html') {
      node.value = node.value.replace(HTML_COMMENT, (comment) => (HOLDS_BLOCK.test(comment) ? '' : comment));
      return undefined;
    }
    (parent.children as Nodes[]).splice(index!, 1);
    return index;
  });
}
