import type { Root, RootContent } from 'mdast';
import { EXIT, visit } from 'unist-util-visit';
import type { Heading } from '../../../../theme/docs/model.js';

const isUnseen = (node: RootContent): boolean =>
  /^(yaml|toml|definition|mdxjsEsm|mdxFlowExpression)$/.test(node.type) ||
  (node.type === 'html' && node.value.startsWith('<!--'));

/**
 * The template shows the title. So a first heading of level 1 gives up its place and its anchor to that, if it opens the
 * page or says the same. Returns the anchor.
 */
export function takeTitle(tree: Root, headings: Heading[], title: string): string | null {
  const [first] = headings;
  const opensPage = tree.children.find((node) => !isUnseen(node))?.type === 'heading';
  if (first?.depth !== 1 || !(opensPage || first.text === title)) return null;
  visit(tree, 'heading', (_, index, parent) => {
    parent!.children.splice(index!, 1);
    return EXIT;
  });
  return headings.shift()!.id;
}
