import type { NodeInput, NodePluginArgs } from 'gatsby';
import type { ElementTree } from '../../../core/documents/types.js';
import type { CheckResult } from '../../../engine/types.js';
import type { DocumentSource } from '../../nodes/sources.js';
import { nodeOf } from '../../nodes/sync-nodes.js';
import { site } from '../../state/site.js';

export function componentNodesOf(
  { createNodeId }: NodePluginArgs,
  { documents }: CheckResult,
  sources: DocumentSource[],
): NodeInput[] {
  const cleans = site().config.components?.cleanWhitespace;
  return sources.flatMap(({ nodeId }, at) => {
    const idOf = (index: number): string => createNodeId(`${nodeId} ComponentInMdx ${index}`);
    return (documents[at]!.document.elements ?? []).map(({ tree, ancestors, isDirect, ...place }, index) =>
      nodeOf('ComponentInMdx', idOf(index), {
        ...place,
        parent: nodeId,
        component: tree.component,
        attributes: tree.attributes,
        content: cleans ? collapse(textIn(tree)) : textIn(tree),
        tree: cleans ? cleaned(tree) : tree,
        ancestorIds: ancestors.map(idOf),
        containerId: isDirect ? idOf(ancestors.at(-1)!) : null,
      }),
    );
  });
}

const collapse = (text: string): string => text.replace(/\s+/g, ' ').trim();

/** Blocks in a component have no line break between them in the tree. */
function textIn(node: ElementTree | string): string {
  if (typeof node === 'string') return node;
  return node.children.map(textIn).join('') + (/^(p|h\d|li|pre|td|th)$/.test(node.component) ? '\n' : '');
}

function cleaned(tree: ElementTree): ElementTree {
  const children = tree.children.map((child) => (typeof child === 'string' ? collapse(child) : cleaned(child)));
  return { ...tree, children: children.filter((child) => child !== '') };
}
