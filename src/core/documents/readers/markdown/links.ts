import type { Nodes, Parents, Text } from 'mdast';
import { anyOf } from '../../../../base/patterns.js';
import { findMentions, type Mention } from '../../mentions.js';

/** A place in the value of a text node. */
interface Point {
  node: Text;
  index: number;
}

/** A mention among a node's children, and where it is written. Code or emphasis may stand between its brackets. */
export interface TextMention extends Pick<Mention, 'target' | 'label'> {
  parent: Parents;
  /** Its first and its last bracket. */
  first: Point;
  last: Point;
  startOffset: number;
  endOffset: number;
}

const BRACKET = /[[\]{}]/g;
/** Each way to write a bracket, and the escapes that might be taken for one. */
const WRITTEN = anyOf(
  {
    otherEscape: /\\[\\&]/,
    bracket: /\\?[[\]{}]/,
    entity: /&(?:#0*(?:9[13]|12[35])|#[xX]0*[57][bdBD]|[lr](?:brack|sqb|brace|cub));/,
  },
  'g',
);
/** No mention reaches across it. */
const BARRIER = '[{}';

/** The mentions in the prose of a tree that was parsed from `source`. None stands in a link, and `\[[X]]` is none. */
export function mentionsInTree(tree: Nodes, source: string): TextMention[] {
  if (!('children' in tree) || tree.type === 'link' || tree.type === 'linkReference') return [];
  if ('name' in tree && /^(a|code|pre|kbd|script|style)$/.test(tree.name ?? '')) return [];
  let isInCode = false;
  let text = '';
  const brackets = new Map<number, Bracket>();
  const deeper = tree.children.flatMap((child) => {
    const tag = child.type === 'html' && /^<(\/?)(?:a|code|kbd)[\s>]/i.exec(child.value);
    if (tag && tree.type !== 'root') isInCode = !tag[1];
    if (child.type === 'text' && !isInCode) {
      for (const bracket of bracketsIn(child, source)) brackets.set(text.length + bracket.index, bracket);
      text += child.value;
    } else {
      text += wordsOf(child);
    }
    return isInCode ? [] : mentionsInTree(child, source);
  });

  const own = findMentions(text).flatMap(({ start, length, target, label }) => {
    const [first, last] = [brackets.get(start), brackets.get(start + length - 1)];
    // MDX has no way to write a brace but to escape it.
    if (!first || !last || !['[', '{', '\\{'].includes(first.written)) return [];
    return {
      target,
      label,
      parent: tree,
      first,
      last,
      startOffset: first.offset,
      endOffset: last.offset + last.written.length,
    };
  });
  return [...own, ...deeper].sort((a, b) => a.startOffset - b.startOffset);
}

function wordsOf(node: Nodes): string {
  if (node.type === 'emphasis' || node.type === 'strong') return node.children.map(wordsOf).join('');
  return (node.type === 'text' || node.type === 'inlineCode') && node.value.search(BRACKET) < 0 ? node.value : BARRIER;
}

interface Bracket extends Point {
  written: string;
  offset: number;
}

function bracketsIn(node: Text, source: string): Bracket[] {
  const [from, to] = [node.position?.start.offset, node.position?.end.offset];
  if (from === undefined) return [];
  // Escapes and indentation part a value from its source, but both have the same brackets in the same order.
  const written = [...source.slice(from, to).matchAll(WRITTEN)].filter(([text]) => !/^\\[\\&]$/.test(text));
  return [...node.value.matchAll(BRACKET)]
    .slice(0, written.length)
    .map(({ index }, nth) => ({ node, index, written: written[nth]![0], offset: from + written[nth]!.index }));
}
