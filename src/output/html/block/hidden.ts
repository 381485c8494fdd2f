// Takes hidden samples out of a Markdown tree.
import type { Nodes, Root } from 'mdast';
import { visit } from 'unist-util-visit';

const HOLDS_BLOCK = /```|~~~|<pre\s/;

/** Readers see no comment, but it would stay in the page's HTML or, for MDX, in its source map. */
export function removeCommentedBlocks(tree: Root): void {
  visit(tree, (node, index, parent) => {
    if (node.type === 'html') {
      node.value = node.value.replace(/<!--[^]*?-->/g, (comment) => (HOLDS_BLOCK.test(comment) ? '' : comment));
    }
    if (node.type !== 'mdxFlowExpression' && node.type !== 'mdxTextExpression') return undefined;
    const isComment = node.data?.estree?.body.length === 0;
    if (!isComment || !HOLDS_BLOCK.test(node.value) || !parent) return undefined;
    (parent.children as Nodes[]).splice(index!, 1);
    return index;
  });
}
