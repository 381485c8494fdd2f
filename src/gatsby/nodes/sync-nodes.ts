import type { NodeInput, NodePluginArgs } from 'gatsby';
import { hash } from '../../core/cache/fingerprint.js';

/** A node whose digest covers its fields, its content and anything else that its resolvers read. */
export function nodeOf(type: string, id: string, fields: object, also = '', content?: string): NodeInput {
  const contentDigest = hash(JSON.stringify([fields, also, content]));
  return { ...fields, id, internal: { type, contentDigest, ...(content !== undefined && { content }) } };
}

/** Makes these the only nodes of their types, changing only those that differ. */
export async function syncNodes(args: NodePluginArgs, types: string[], nodes: NodeInput[]): Promise<void> {
  const { actions, getNodesByType } = args;
  const outdated = new Map(types.flatMap((type) => getNodesByType(type)).map((node) => [node.id, node]));
  const pending: unknown[] = [];
  for (const node of nodes) {
    const before = outdated.get(node.id);
    outdated.delete(node.id);
    if (before?.internal.contentDigest !== node.internal.contentDigest) pending.push(actions.createNode(node));
  }
  for (const node of outdated.values()) pending.push(actions.deleteNode(node));
  await Promise.all(pending);
}

/** For `sourceNodes`, in a plugin that makes its nodes later: keeps Gatsby from collecting those of an earlier run. */
export async function keepNodes({ actions, getNode, getNodesByType }: NodePluginArgs, types: string[]): Promise<void> {
  const nodes = types.flatMap((type) => getNodesByType(type));
  for (const node of nodes) actions.touchNode(node);
  if (nodes.length > 0) return;
  // Gatsby asks whether a plugin is needed if it has never made a node by now.
  const id = `${types[0]} placeholder`;
  await actions.createNode(nodeOf(types[0]!, id, {}));
  actions.deleteNode(getNode(id)!);
}
