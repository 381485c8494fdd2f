// Walks Babel's syntax tree.
import type { Node } from '@babel/types';

/** Each with the key that it stands under. */
export function childrenOf(node: Node): [string, Node][] {
  const children: [string, Node][] = [];
  for (const key of Object.keys(node)) {
    const value = (node as unknown as Record<string, Node | (Node | null)[] | null>)[key];
    if (typeof value !== 'object' || key === 'loc') continue;
    for (const child of Array.isArray(value) ? value : [value]) if (child?.type) children.push([key, child]);
  }
  return children;
}

/** A node and all that is in it, outer nodes first. */
export function nodesIn(root: Node): Node[] {
  const nodes: Node[] = [root];
  for (const node of nodes) for (const [, child] of childrenOf(node)) nodes.push(child);
  return nodes;
}
