// Masks the code and comments of a Markdown text, so that patterns match only its prose.
import type { Code, Root } from 'mdast';
import { visit } from 'unist-util-visit';
import { parseMarkdown } from '../../../core/documents/readers/markdown/tree.js';

export interface OffsetRange {
  start: number;
  end: number;
}

export interface Masked {
  tree: Root;
  /** The text with code and comments replaced by NUL characters. Offsets are unchanged. */
  prose: string;
  /** The ranges that were masked, in order. */
  covered: (OffsetRange & { kind: 'code' | 'comment'; fence?: Code })[];
  /** The blocks of HTML, each with the width of the list or quote that it stands in. */
  html: (OffsetRange & { indent: number })[];
}

const BLOCK_PARENTS = ['root', 'blockquote', 'listItem', 'footnoteDefinition'];
const HTML_COMMENT = /<!--[^]*?-->/;
const RAW_ELEMENT = /<(?<tag>pre|code|script|style)[\s>][^]*?<\/\k<tag>>/;
const FENCE = /^ *(?<fence>`{3,})[^`\n]*\n[^]*?\n *\k<fence>/;
const CODE_SPAN = /(?<ticks>`+)[^`\n]+\k<ticks>/;
/** What to mask inside a block of HTML. */
const IN_HTML = new RegExp([HTML_COMMENT, RAW_ELEMENT, FENCE, CODE_SPAN].map(({ source }) => source).join('|'), 'gim');

export async function mask(text: string): Promise<Masked> {
  const tree = await parseMarkdown(text, 'markdown');
  const covered: Masked['covered'] = [];
  const html: Masked['html'] = [];
  visit(tree, (node, index, parent) => {
    const [start = 0, end = 0] = [node.position?.start.offset, node.position?.end.offset];
    if (start < (covered.at(-1)?.end ?? 0)) return;
    if (node.type === 'code') covered.push({ kind: 'code', start, end, fence: node });
    if (node.type === 'inlineCode' || node.type === 'yaml') covered.push({ kind: 'code', start, end });
    if (node.type !== 'html') return;
    if (BLOCK_PARENTS.includes(parent!.type)) html.push({ start, end, indent: node.position!.start.column - 1 });
    // In a paragraph, each tag is a node of its own.
    const closer =
      /^<code\b[^<>]*>$/.test(node.value) &&
      parent?.children.slice(index).find((next) => next.type === 'html' && next.value === '</code>');
    if (closer) return void covered.push({ kind: 'code', start, end: closer.position!.end.offset! });
    for (const found of text.slice(start, end).matchAll(IN_HTML)) {
      const kind = found[0].startsWith('<!--') ? 'comment' : 'code';
      const [from, to] = [start + found.index + found[0].search(/\S/), start + found.index + found[0].length];
      covered.push({ kind, start: from, end: to, fence: found.groups!.fence ? fenceOf(found[0]) : undefined });
    }
  });
  let prose = '';
  for (const { start, end } of covered) prose += text.slice(prose.length, start) + '\0'.repeat(end - start);
  return { tree, prose: prose + text.slice(prose.length), covered, html };
}

/** Parses a fence inside an HTML block, which the Markdown parser treats as plain HTML. */
function fenceOf(written: string): Code {
  const [opener, ...lines] = written.split('\n');
  const [, lang, meta] = /`+\s*(\S*)\s*(.*)/.exec(opener!)!;
  return { type: 'code', lang, meta, value: lines.slice(0, -1).join('\n') };
}
