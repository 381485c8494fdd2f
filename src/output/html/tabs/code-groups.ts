// Puts the blocks of a `::: code-group`, and neighbouring blocks that say `tab="..."`, in tabs.
import type { Nodes, Parents, Root, RootContent } from 'mdast';
import { visit } from 'unist-util-visit';
import { ownTabLabel } from '../../../core/documents/tabs.js';
import type { Block } from '../../../core/documents/types.js';
import { titleOf } from '../block/code-block.js';
import { tabsNode, type MarkdownTab } from './markdown.js';

/** The block that each rendered node shows. */
export type ShownBlocks = Map<Nodes, Block>;

/** Where no plugin parses containers, their lines are text at the end and at the start of a paragraph. */
const OPENER = /(^|\n):{3,} *code-group *$/;
const CLOSER = /^:{3,} *(\r?\n|$)/;

export function groupCode(tree: Root, blocks: ShownBlocks): void {
  const parents: Parents[] = [];
  visit(tree, (node) => void ('children' in node && node.type !== 'paragraph' && parents.push(node)));
  // Inner ones first, as a group takes the children of the node that it replaces.
  for (const parent of parents.toReversed()) {
    if (isCodeGroupDirective(parent)) continue;
    const siblings: RootContent[] = parent.children;
    for (let index = 0; index < siblings.length; index++) {
      const node = siblings[index]!;
      if (isCodeGroupDirective(node)) siblings[index] = groupOf((node as Parents).children, blocks) ?? node;
      else if (blocks.has(node)) groupNeighbours(siblings, index, blocks);
      else if (groupBetweenLines(siblings, index, blocks)) index--;
    }
  }
}

function isCodeGroupDirective(node: Nodes): boolean {
  return node.type === 'containerDirective' && node.name === 'code-group' && !node.data?.hName;
}

function groupNeighbours(siblings: RootContent[], start: number, blocks: ShownBlocks): void {
  const blockAt = (index: number): Block | undefined => blocks.get(siblings[index]!);
  const isTab = (index: number): boolean => typeof blockAt(index)?.attributes.tab === 'string';
  if (!isTab(start)) return;
  let end = start + 1;
  while (isTab(end) || blockAt(end)?.lang === 'output') end++;
  siblings.splice(start, end - start, groupOf(siblings.slice(start, end), blocks)!);
}

/** Whether the node at `start` ended with the first line of a group, which is now made. */
function groupBetweenLines(siblings: RootContent[], start: number, blocks: ShownBlocks): boolean {
  const textAt = (node: RootContent, at: number): { value: string } | undefined => {
    const child = node.type === 'paragraph' ? node.children.at(at) : undefined;
    return child?.type === 'text' ? child : undefined;
  };
  const opener = textAt(siblings[start]!, -1);
  if (!opener || !OPENER.test(opener.value)) return false;
  const end = siblings.findIndex((node, index) => index > start && CLOSER.test(textAt(node, 0)?.value ?? ''));
  const group = end > start && groupOf(siblings.slice(start + 1, end), blocks);
  if (!group) return false;

  const closer = textAt(siblings[end]!, 0)!;
  opener.value = opener.value.replace(OPENER, '');
  closer.value = closer.value.replace(CLOSER, '');
  const unlessEmpty = (node: RootContent): RootContent[] =>
    (node as Parents).children.every((child) => child.type === 'text' && child.value.trim() === '') ? [] : [node];
  const replacements = [...unlessEmpty(siblings[start]!), group, ...unlessEmpty(siblings[end]!)];
  siblings.splice(start, end - start + 1, ...replacements);
  return true;
}

/** Each block starts a tab. Its output, and any prose after it, stay in that tab. */
function groupOf(nodes: RootContent[], blocks: ShownBlocks): RootContent | undefined {
  const tabs: MarkdownTab[] = [];
  const leading: RootContent[] = [];
  let isOnlyCode = true;
  for (const node of nodes) {
    const block = blocks.get(node);
    if (block && (block.lang !== 'output' || ownTabLabel(block))) {
      const label = ownTabLabel(block) || block.lang || 'text';
      tabs.push({ label, children: [...leading.splice(0), node] });
      // The tabs take the place of the title.
      isOnlyCode &&= (titleOf(block) ?? label) === label;
    } else {
      (tabs.at(-1)?.children ?? leading).push(node);
      isOnlyCode &&= isComment(node);
    }
  }
  return tabs.length > 0 ? tabsNode(tabs, isOnlyCode) : undefined;
}

function isComment(node: RootContent): boolean {
  if (node.type === 'html') return node.value.replace(/<!--[^]*?-->/g, '').trim() === '';
  return node.type === 'mdxFlowExpression' && node.data?.estree?.body.length === 0;
}
