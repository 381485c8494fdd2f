// Markdown's forms of the components: `::::tabs` with its `:::tab Label`, `:::steps` and `:::cards`.
import type { Nodes, Paragraph, Root, RootContent } from 'mdast';
import { toString } from 'mdast-util-to-string';
import { visit } from 'unist-util-visit';
import { tabsNode, type MarkdownTab } from '../../../../output/html/tabs/markdown.js';

const CLASSES = new Map([
  ['steps', 'docs-steps'],
  ['cards', 'docs-card-list'],
]);

export function replaceContainers(tree: Root): void {
  visit(tree, 'containerDirective', (node, index, parent) => {
    const className = CLASSES.get(node.name);
    if (className) node.data = { hProperties: { className: [className] } };
    const tabs = node.name === 'tabs' ? node.children.flatMap(tabOf) : [];
    if (tabs.length === 0) return undefined;
    // Anything outside a tab stands above them.
    const rest = node.children.filter((child) => tabOf(child).length === 0);
    const group = tabsNode(tabs);
    group.data!.hProperties!.id = node.attributes?.id ?? undefined;
    (parent!.children as RootContent[]).splice(index!, 1, ...rest, group);
    return index;
  });
}

function tabOf(node: Nodes): MarkdownTab[] {
  if (node.type !== 'containerDirective' || node.name !== 'tab') return [];
  const [first, ...children] = node.children;
  return (first as Paragraph | undefined)?.data?.directiveLabel ? [{ label: toString(first), children }] : [];
}
