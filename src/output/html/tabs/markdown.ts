// Tabs in a Markdown tree. Its nodes are of standard types with an HTML name, so that any pipeline can print them.
import type { Element } from 'hast';
import type { Blockquote, Nodes, Parents, Root, RootContent } from 'mdast';
import type { MdxJsxFlowElement, MdxJsxTextElement } from 'mdast-util-mdx';
import { visit } from 'unist-util-visit';
import { tabsElement } from './markup.js';

export interface MarkdownTab {
  label: string;
  children: RootContent[];
}

type JsxElement = MdxJsxFlowElement | MdxJsxTextElement;

export function tabsNode(tabs: MarkdownTab[], isCodeGroup = false): Blockquote {
  const empty = tabs.map(({ label }) => ({ label, content: [] }));
  const group = tabsElement(empty, isCodeGroup);
  const [list, ...panels] = group.children as [Element, ...Element[]];
  return container(group, [
    leaf(list),
    ...panels.map((panel, index) =>
      container(panel, [...(panel.children as Element[]).map(leaf), ...tabs[index]!.children]),
    ),
  ]);
}

function container({ tagName, properties }: Element, children: RootContent[]): Blockquote {
  return {
    type: 'blockquote',
    data: { hName: tagName, hProperties: properties },
    children: children as Blockquote['children'],
  };
}

function leaf({ tagName, properties, children }: Element): RootContent {
  return { type: 'paragraph', data: { hName: tagName, hProperties: properties, hChildren: children }, children: [] };
}

/** For MDX that is not run: `<Tabs>` becomes tabs, if the label of each is plain text. */
export function replaceTabComponents(tree: Root): void {
  visit(tree, 'mdxJsxFlowElement', (node, index, parent: Parents | undefined) => {
    if (node.name !== 'Tabs') return;
    // A tab that is written on one line stands in a paragraph.
    const children = node.children.flatMap((child): Nodes[] => (child.type === 'paragraph' ? child.children : [child]));
    const written = children.filter((child) => child.type !== 'text' || child.value.trim() !== '');
    const tabs = written.flatMap((child) => {
      const label = isTab(child) && labelOf(child);
      return label ? { label, children: child.children } : [];
    });
    if (tabs.length > 0 && tabs.length === written.length) parent!.children[index!] = tabsNode(tabs);
  });
}

function isTab(node: Nodes): node is JsxElement {
  return node.type.startsWith('mdxJsx') && /^(Tab|TabItem|Tabs\.Tab)$/.test((node as JsxElement).name ?? '');
}

function labelOf({ attributes }: JsxElement): string | undefined {
  const values = ['label', 'title', 'value'].map(
    (name) => attributes.find((each) => 'name' in each && each.name === name)?.value,
  );
  return values.find((value) => typeof value === 'string');
}
