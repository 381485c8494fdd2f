import type { Nodes, Text } from 'mdast';
import { findMentions, type Mention } from '../mentions.js';

/** A mention in a text node's value, and where it is written. */
export interface TextMention extends Mention {
  node: Text;
  startOffset: number;
  endOffset: number;
}

const BRACKET = /[[\]{}]/g;
/** Each way to write a bracket, and the escapes that might be taken for one. */
const WRITTEN = /\\[\\&]|\\?[[\]{}]|&(?:#0*(?:9[13]|12[35])|#[xX]0*[57][bdBD]|[lr](?:brack|sqb|brace|cub));/g;

/** The mentions in the prose of a tree that was parsed from `source`. None stands in a link, and `\[[X]]` is none. */
export function mentionsInTree(tree: Nodes, source: string): TextMention[] {
  if (tree.type === 'text') return mentionsInText(tree, source);
  if (!('children' in tree) || tree.type === 'link' || tree.type === 'linkReference') return [];
  if ('name' in tree && /^(a|code|pre|kbd|script|style)$/.test(tree.name ?? '')) return [];
  let isInCode = false;
  return tree.children.flatMap((child) => {
    const tag = child.type === 'html' && /^<(\/?)(?:a|code|kbd)[\s>]/i.exec(child.value);
    if (tag && tree.type !== 'root') isInCode = !tag[1];
    return isInCode ? [] : mentionsInTree(child, source);
  });
}

function mentionsInText(node: Text, source: string): TextMention[] {
  const mentions = findMentions(node.value);
  const [from, to] = [node.position?.start.offset, node.position?.end.offset];
  if (mentions.length === 0 || from === undefined) return [];
  // Escapes and indentation part a value from its source, but both have the same brackets in the same order.
  const written = [...source.slice(from, to).matchAll(WRITTEN)].filter(([text]) => !/^\\[\\&]$/.test(text));
  const writtenAt = new Map(Array.from(node.value.matchAll(BRACKET), ({ index }, nth) => [index, written[nth]]));
  return mentions.flatMap((mention) => {
    const [first, last] = [writtenAt.get(mention.start), writtenAt.get(mention.start + mention.length - 1)];
    // MDX has no way to write a brace but to escape it.
    if (!first || !last || !['[', '{', '\\{'].includes(first[0])) return [];
    return { ...mention, node, startOffset: from + first.index, endOffset: from + last.index + last[0].length };
  });
}
