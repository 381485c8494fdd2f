import type { AbstractBlock, Block, Document } from '@asciidoctor/core';
import type { Place } from '../../../../base/problem.js';
import { LIMITS, limitError } from '../../limits.js';

const VERBATIM = new Set(['listing', 'literal', 'pass', 'stem']);
const HEADINGS = new Set(['section', 'floating_title']);

/** What every node has, and Asciidoctor's declarations leave out. */
interface Untyped {
  rawTitle: string | null;
  subAttributes(text: string): string;
}

/** A heading, or a block whose lines are not prose. Attribute references are resolved as they stand at that point. */
export type Landmark =
  | { kind: 'heading'; written: string; text: string; level: number }
  | { kind: 'verbatim'; node: Block; title: string | null; substituted: string[] | undefined; tab: string | undefined };

/** The landmarks of a document in reading order, through lists, admonitions and table cells. */
export function landmarksOf(tree: Document, top: Place): Landmark[] {
  const found: Landmark[] = [];
  const visit = (node: AbstractBlock, document: Document, depth: number, outerTab?: string): void => {
    // A list and its item are two nodes.
    if (depth > LIMITS.nesting * 2) {
      throw limitError(top, 'Blocks are nested deeper than', `${LIMITS.nesting} levels`, 'Flatten them.');
    }
    document.playbackAttributes(node.attributes);
    const resolve = (text: string): string =>
      text.includes('{') ? (document as Document & Untyped).subAttributes(text) : text;
    const { rawTitle } = node as AbstractBlock & Untyped;
    const title = rawTitle && resolve(rawTitle);
    const tab = tabLabelOf(node, title) ?? outerTab;
    if (HEADINGS.has(node.context) && title) {
      found.push({ kind: 'heading', written: rawTitle, text: plain(title), level: node.level ?? 0 });
    } else if (VERBATIM.has(node.context)) {
      const block = node as Block;
      const substituted = block.hasSubstitution('attributes') ? block.lines.map(resolve) : undefined;
      found.push({ kind: 'verbatim', node: block, title, substituted, tab });
    }
    for (const child of childrenOf(node)) {
      visit(child, child.context === 'document' ? (child as Document) : document, depth + 1, tab);
    }
  };
  if (tree.header) visit(tree.header, tree, 0);
  visit(tree, tree, 0);
  tree.restoreAttributes();
  return found;
}

/** The label that a `[tabs]` block gives a node: a listing's title, or the term of a description. */
function tabLabelOf(node: AbstractBlock, title: string | null): string | undefined {
  const parent = node.getParent() as AbstractBlock | undefined;
  if (parent?.style === 'tabs') return title ? plain(title) : undefined;
  if (parent?.context !== 'dlist' || (parent.getParent() as AbstractBlock).style !== 'tabs') return undefined;
  const items = parent.blocks as unknown as [terms: { text: string }[], description: unknown][];
  return items.find(([, description]) => description === node)?.[0][0]?.text.replace(/<[^>]*>/g, '');
}

type Rows = Record<'head' | 'body' | 'foot', { innerDocument?: Document }[][]>;

function childrenOf(node: AbstractBlock): AbstractBlock[] {
  if (node.context === 'table') {
    const { head, body, foot } = (node as unknown as { rows: Rows }).rows;
    return [...head, ...body, ...foot].flat().flatMap((cell) => cell.innerDocument ?? []);
  }
  // An item of a description list is a pair: its terms, and its description if it has one.
  return (node.blocks as unknown[]).flat(2).filter(Boolean) as AbstractBlock[];
}

function plain(title: string): string {
  return title.replace(/`\+?([^`]+?)\+?`|(?<!\w)([*_]{1,2})([^*_]+)\2(?!\w)/g, '$1$3');
}
