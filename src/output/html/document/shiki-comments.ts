// Makes code nodes of the code in `shiki-` comments.
import type { Code, Nodes, Parents, Root } from 'mdast';
import { visit } from 'unist-util-visit';
import { escapeHtml } from '../../../base/markup.js';
import { readInlineShikiComment, readShikiComment } from '../../../core/documents/notations/shiki-comment.js';
import { parseMarkdown } from '../../../core/documents/readers/markdown/tree.js';

const PHRASING_PARENTS = /^(paragraph|heading|emphasis|strong|delete|link|tableCell|mdxJsxTextElement)$/;

/** With `marksLanguage`, inline code gets the `{:lang}` that has it coloured. */
export async function showShikiComments(tree: Root, marksLanguage: boolean): Promise<void> {
  const found: { node: Nodes; parent: Parents; pieces: string[] }[] = [];
  visit(tree, (node, _, parent) => {
    if (!parent || !('value' in node) || !node.value.includes('shiki-')) return;
    // The text of each comment is at an odd index.
    if (node.type === 'html') found.push({ node, parent, pieces: node.value.split(/<!--(\s*shiki-[^]*?)-->/) });
    if (node.type !== 'mdxFlowExpression' && node.type !== 'mdxTextExpression') return;
    const [, text = ''] = /^\s*\/\*([^]*)\*\/\s*$/.exec(node.value) ?? [];
    if (readShikiComment(text) ?? readInlineShikiComment(text)) found.push({ node, parent, pieces: ['', text, ''] });
  });

  for (const { node, parent, pieces } of found) {
    const siblings: Nodes[] = parent.children;
    const inline = pieces.length === 3 && !`${pieces[0]}${pieces[2]}`.trim() && readInlineShikiComment(pieces[1]!);
    if (inline) {
      const code = { type: 'inlineCode' as const, value: inline.code + (marksLanguage ? `{:${inline.lang}}` : '') };
      siblings[siblings.indexOf(node)] = PHRASING_PARENTS.test(parent.type)
        ? code
        : { type: 'paragraph', children: [code] };
    } else {
      siblings.splice(siblings.indexOf(node), 1, ...(await nodesOf(pieces, node.position?.start.line ?? 1)));
    }
  }
}

/** Fences become code nodes, and the rest stays HTML. */
async function nodesOf(pieces: string[], firstLine: number): Promise<Nodes[]> {
  const nodes: Nodes[] = [];
  let line = firstLine;
  for (const [index, piece] of pieces.entries()) {
    const code = index % 2 === 1 ? await fenceIn(piece, line) : undefined;
    const inline = index % 2 === 1 ? readInlineShikiComment(piece) : undefined;
    const html = inline ? `<code>${escapeHtml(inline.code)}</code>` : index % 2 === 1 ? `<!--${piece}-->` : piece;
    const last = nodes.at(-1);
    if (code) nodes.push(code);
    else if (last?.type === 'html') last.value += html;
    else if (html.trim()) nodes.push({ type: 'html', value: html });
    line += lineBreaksIn(piece);
  }
  return nodes;
}

async function fenceIn(text: string, firstLine: number): Promise<Code | undefined> {
  const comment = readShikiComment(text);
  if (!comment) return undefined;
  const fence = text.slice(comment.start, comment.end);
  // Indented by four, it would be no fence.
  const dedented = fence.replace(new RegExp(`^[ \\t]{0,${fence.search(/\S/)}}`, 'gm'), '');
  const [code] = (await parseMarkdown(dedented, 'markdown', false)).children;
  const start = { line: firstLine + lineBreaksIn(text.slice(0, comment.start)), column: 1 };
  return code?.type === 'code' ? { ...code, position: { start, end: start } } : undefined;
}

function lineBreaksIn(text: string): number {
  return text.split('\n').length - 1;
}
