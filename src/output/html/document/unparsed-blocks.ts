// Makes code nodes of the blocks that a Markdown parser takes for something else.
import type { Code, Nodes, Paragraph, PhrasingContent, Root, RootContent } from 'mdast';
import { toString } from 'mdast-util-to-string';
import { SKIP, visit } from 'unist-util-visit';
import { textOf } from '../../../core/documents/lines.js';
import { parseMarkdown } from '../../../core/documents/readers/markdown/tree.js';
import type { Block } from '../../../core/documents/types.js';

const FENCE = /^ {0,3}(```|~~~)/m;
/** A definition, or an admonition or a tab of MkDocs. */
const HOLDS_INDENTED_BLOCKS = /^(:|!!!|\?\?\?\+?|===)\s/m;

export async function addUnparsedBlocks(tree: Root, blocks: Block[]): Promise<void> {
  replaceReferences(tree, blocks);
  await parseIndentedFences(tree);
}

/** A line such as `<<< ./a.ts` is a part of a paragraph, in which the parser may have found emphasis and brackets. */
function replaceReferences(tree: Root, blocks: Block[]): void {
  const keyOf = (text: string): string => text.replace(/[\s*_\\[\]]/g, '');
  const references = new Map(
    blocks.flatMap((block) => (block.reference ? [[keyOf(block.reference.text), block]] : [])),
  );
  if (references.size === 0) return;
  visit(tree, 'paragraph', (paragraph, index, parent) => {
    const nodes: (Code | Paragraph)[] = [];
    rowsOf(paragraph).forEach((row, number) => {
      const block = references.get(keyOf(toString(row)));
      const last = nodes.at(-1);
      if (block && (block.reference!.tool === 'vitepress') !== row.some(({ type }) => type === 'inlineCode')) {
        const start = { line: (paragraph.position?.start.line ?? 0) + number, column: 1 };
        const { lang, meta, lines } = block;
        nodes.push({ type: 'code', lang: lang || 'text', meta, value: textOf(lines), position: { start, end: start } });
      } else if (last?.type === 'paragraph') {
        last.children.push({ type: 'text', value: '\n' }, ...row);
      } else {
        nodes.push({ type: 'paragraph', children: row });
      }
    });
    if (!nodes.some(({ type }) => type === 'code')) return SKIP;
    (parent!.children as Nodes[]).splice(index!, 1, ...nodes);
    return [SKIP, index! + nodes.length];
  });
}

/** The content of each line. */
function rowsOf({ children }: Paragraph): PhrasingContent[][] {
  const rows: PhrasingContent[][] = [[]];
  for (const child of children) {
    if (child.type === 'break') rows.push([]);
    else if (child.type !== 'text') rows.at(-1)!.push(child);
    else {
      const [first = '', ...rest] = child.value.split(/\r?\n/);
      rows.at(-1)!.push({ type: 'text', value: first });
      rows.push(...rest.map((value): PhrasingContent[] => [{ type: 'text', value }]));
    }
  }
  return rows.map((row) => row.filter((node) => node.type !== 'text' || node.value !== ''));
}

/** CommonMark has no definition lists, so what one holds comes as indented code, with its fences in it. */
async function parseIndentedFences(tree: Root): Promise<void> {
  const found: { node: Code; siblings: RootContent[] }[] = [];
  visit(tree, 'code', (node, index, parent) => {
    const before = parent?.children[index! - 1];
    const isHeld = before?.type === 'paragraph' && HOLDS_INDENTED_BLOCKS.test(toString(before));
    if (isHeld && !node.lang && FENCE.test(node.value)) found.push({ node, siblings: parent!.children });
  });
  for (const { node, siblings } of found) {
    const inner = await parseMarkdown(node.value, 'markdown', false);
    const above = (node.position?.start.line ?? 1) - 1;
    visit(inner, (each) => {
      const start = { line: above + each.position!.start.line, column: 1 };
      each.position = { start, end: start };
    });
    siblings.splice(siblings.indexOf(node), 1, ...inner.children);
  }
}
