import type { Code, Root } from 'mdast';
import { visit } from 'unist-util-visit';

/** Languages that a site's own plugins or components turn into pictures. */
const DIAGRAM = /^(mermaid|dot|graphviz|plantuml|puml|d2|vega|vega-lite|math)$/i;

/** Hides diagrams from a change to the tree, as ours comes first and would leave them nothing to draw. */
export async function withoutDiagrams(tree: Root, change: () => Promise<void>): Promise<void> {
  const diagrams: Code[] = [];
  // An empty fence is an embed or a capture, which only we can fill.
  visit(tree, 'code', (node) => void (DIAGRAM.test(node.lang ?? '') && node.value.trim() && diagrams.push(node)));
  for (const node of diagrams) Object.assign(node, { type: 'diagram' });
  await change();
  for (const node of diagrams) node.type = 'code';
}
