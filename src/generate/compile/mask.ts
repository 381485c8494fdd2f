import type { Code, Root } from 'mdast';
import { visit } from 'unist-util-visit';
import { parseMarkdown } from '../../documents/markdown/tree.js';

export interface Stretch {
  start: number;
  end: number;
}

export interface Masked {
  tree: Root;
  /** The text at its own length, with code and comments blotted out, so that no pattern matches in them. */
  prose: string;
  /** What was blotted out, in order. */
  covered: (Stretch & { kind: 'code' | 'comment'; fence?: Code })[];
}

const IN_HTML = /<!--[^]*?-->|<(pre|code|script|style)[\s>][^]*?<\/\1>|^ *(`{3,})[^`\n]*\n[^]*?\n *\2|(`+)[^`\n]+\3/gim;

export async function mask(text: string): Promise<Masked> {
  const tree = await parseMarkdown(text, 'markdown');
  const covered: Masked['covered'] = [];
  visit(tree, (node, index, parent) => {
    const [start = 0, end = 0] = [node.position?.start.offset, node.position?.end.offset];
    if (start < (covered.at(-1)?.end ?? 0)) return;
    if (node.type === 'code') covered.push({ kind: 'code', start, end, fence: node });
    if (node.type === 'inlineCode' || node.type === 'yaml') covered.push({ kind: 'code', start, end });
    if (node.type !== 'html') return;
    // In a paragraph, each tag is a node of its own.
    const closer =
      /^<code\b[^<>]*>$/.test(node.value) &&
      parent?.children.slice(index).find((next) => next.type === 'html' && next.value === '</code>');
    if (closer) return void covered.push({ kind: 'code', start, end: closer.position!.end.offset! });
    for (const found of text.slice(start, end).matchAll(IN_HTML)) {
      const kind = found[0].startsWith('<!--') ? 'comment' : 'code';
      covered.push({ kind, start: start + found.index, end: start + found.index + found[0].length });
    }
  });
  let prose = '';
  for (const { start, end } of covered) prose += text.slice(prose.length, start) + '\0'.repeat(end - start);
  return { tree, prose: prose + text.slice(prose.length), covered };
}
