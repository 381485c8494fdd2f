// Which of a document's blocks each code node of a Markdown tree is.
import type { Code, Nodes, Parents, Root, RootContent } from 'mdast';
import { visit } from 'unist-util-visit';
import { groupBy } from '../../../base/group-by.js';
import { Collector } from '../../../core/documents/collector.js';
import { textOf } from '../../../core/documents/lines.js';
import { parseInfo } from '../../../core/documents/meta.js';
import type { Block } from '../../../core/documents/types.js';
import { isShown } from '../block/code-block.js';

interface CodeNode {
  node: Code;
  parent: Parents;
  block: Block;
}

export function codeNodesOf(tree: Root, blocks: Block[]): CodeNode[] {
  const found: { node: Code; parent: Parents }[] = [];
  // Another plugin has given a node with `hName` a form of its own, as remark-math does.
  visit(tree, 'code', (node, _, parent) => void (parent && !node.data?.hName && found.push({ node, parent })));
  const matched = matchBlocks(
    found.map(({ node }) => node),
    blocks,
  );
  return found.map((each, index) => ({ ...each, block: matched[index]! }));
}

/** Puts another node in the place of each, and removes those that are not shown or whose replacement is `null`. Returns the block of each new node. */
export async function replaceCodeNodes(
  found: CodeNode[],
  replacementOf: (block: Block) => Promise<object | null>,
): Promise<Map<Nodes, Block>> {
  const shown = new Map<Nodes, Block>();
  for (const { node, parent, block } of found) {
    const replacement = isShown(block) ? await replacementOf(block) : null;
    const replacements = replacement ? [{ ...replacement, position: node.position } as RootContent] : [];
    const siblings: Nodes[] = parent.children;
    siblings.splice(siblings.indexOf(node), 1, ...replacements);
    for (const each of replacements) shown.set(each, block);
  }
  return shown;
}

/**
 * The block of each node. Nodes are known by their text, as positions may be off or missing. Among equal texts, the
 * position decides once the offset is known. A node that another plugin made or changed gets a block of its own.
 */
function matchBlocks(nodes: Code[], blocks: Block[]): Block[] {
  // An empty fence has only its meta to tell it from another.
  const keyOf = ({ lang, lines, meta, written }: Block): string =>
    `${lang}\n${(written ?? textOf(lines)).replace(/\s+/g, '') || ` ${meta}`}`;
  const written = groupBy(
    blocks.filter(({ hidden }) => !hidden),
    keyOf,
  );
  const own = nodes.map(blockOf);
  const candidates = own.map((block) => written.get(keyOf(block)) ?? []);
  // A fence that an embed or a capture fills has another text than its block.
  const byMeta = groupBy(blocks, ({ meta }) => meta);
  const likely = own.map(({ meta }, index) =>
    candidates[index]![0] || !meta ? candidates[index]! : (byMeta.get(meta) ?? []),
  );
  const offsets = own.flatMap(({ place }, index) => likely[index]!.map((block) => block.place.line - place.line));
  const [offset = 0] = [...groupBy(offsets, (each) => each)].sort((a, b) => b[1].length - a[1].length)[0] ?? [];
  const placed = own.map(({ place }, index) =>
    likely[index]!.find((block) => block.place.line === place.line + offset),
  );
  const taken = new Set(placed);
  return own.map((fallback, index) => {
    const block = placed[index] ?? candidates[index]!.find((each) => !taken.has(each)) ?? fallback;
    taken.add(block);
    return block;
  });
}

function blockOf(node: Code): Block {
  const place = { file: '', line: node.position?.start.line ?? 0, column: 1 };
  const lines = node.value.split(/\r\n?|\n/).map((text) => ({ ...place, text }));
  return {
    ...new Collector().block({ ...parseInfo(`${node.lang ?? ''} ${node.meta ?? ''}`), lines, place, start: place }),
    id: null,
  };
}
