// The Markdown copy of a page. It is made from the built HTML, so it holds nothing that the page does not show.
import type { Element, Parents } from 'hast';
import { fromHtml } from 'hast-util-from-html';
import { defaultHandlers, toMdast, type Handle } from 'hast-util-to-mdast';
import { toString } from 'hast-util-to-string';
import type { BlockContent, Code } from 'mdast';
import { gfmToMarkdown } from 'mdast-util-gfm';
import { toMarkdown } from 'mdast-util-to-markdown';
import { SKIP, visit } from 'unist-util-visit';
import { formatMeta } from '../../../../core/documents/meta.js';
import { hasClass } from '../../../../output/html/block/line.js';

/** Controls, and other forms of what the copy has already. */
const LEFT_OUT = ['cs-tab-list', 'cs-tools', 'cs-javascript', 'docs-anchor', 'docs-tags', 'docs-demo-result'];
const BODY = [/<article\b[^]*<\/article>/, /<main\b[^]*<\/main>/, /<body\b[^]*/];

function findAll(parent: Parents, test: (node: Element) => boolean): Element[] {
  const found: Element[] = [];
  visit(parent, 'element', (node) => void (test(node) && found.push(node)));
  return found;
}

/** `origin` is put before the links that start with a slash. */
export function markdownOf(page: string, origin: string): string {
  const html = BODY.map((pattern) => pattern.exec(page)?.[0]).find(Boolean) ?? '';
  const tree = fromHtml(html, { fragment: true });
  visit(tree, (node, index, parent) => {
    if (node.type === 'comment' || (node.type === 'element' && LEFT_OUT.some((name) => hasClass(node, name)))) {
      parent!.children.splice(index!, 1);
      return [SKIP, index];
    }
    for (const key of node.type === 'element' ? ['href', 'src'] : []) {
      const { properties } = node as Element;
      if (/^\/(?!\/)/.test(String(properties[key]))) properties[key] = origin + String(properties[key]);
    }
    return undefined;
  });
  return toMarkdown(toMdast(tree, { handlers: { figure, pre, div, math } }), {
    bullet: '-',
    extensions: [gfmToMarkdown({ tablePipeAlign: false })],
  });
}

const figure: Handle = (state, node) => {
  if (!hasClass(node, 'code-block')) return defaultHandlers.figure(state, node);
  const lines = findAll(node, (each) => hasClass(each, 'line') || hasClass(each, 'cs-note')).flatMap((each) => {
    if (hasClass(each, 'remove') || hasClass(each, 'cs-completions')) return [];
    const text = toString(each).replace(/\n$/, '');
    // A type or an error below a line becomes a comment.
    return hasClass(each, 'line') ? text : text.trim().replace(/^/gm, '// ');
  });
  const [caption] = findAll(node, ({ tagName }) => tagName === 'figcaption');
  const lang = String(node.properties.dataLang || 'text');
  return [
    { type: 'code', lang, meta: caption && formatMeta('title', toString(caption)), value: lines.join('\n') },
    ...findAll(node, ({ tagName }) => tagName === 'samp').map((output): Code => ({
      type: 'code',
      lang: 'output',
      value: toString(output),
    })),
  ];
};

/** A diagram, or a declaration on an API page. */
const pre: Handle = (state, node) => {
  const isDiagram = findAll(node, (each) => hasClass(each, 'mermaid')).length > 0;
  const lang = isDiagram ? 'mermaid' : hasClass(node, 'code-inline') && 'ts';
  return lang ? { type: 'code', lang, value: toString(node).trim() } : defaultHandlers.pre(state, node);
};

const div: Handle = (state, node) => {
  // Asciidoctor lays a note out as a table.
  const cells = hasClass(node, 'admonitionblock') && findAll(node, ({ tagName }) => tagName === 'tr')[0]?.children;
  if (!cells && !hasClass(node, 'docs-aside')) return defaultHandlers.div(state, node);
  const parts = cells ? cells.filter((cell) => cell.type === 'element') : [node];
  return { type: 'blockquote', children: parts.flatMap((part) => state.toFlow(state.all(part))) as BlockContent[] };
};

/** KaTeX keeps the TeX of a formula as its annotation. */
const math: Handle = (state, node) => {
  const [source] = findAll(node, ({ tagName }) => tagName === 'annotation');
  const marker = node.properties.display === 'block' ? '$$' : '$';
  return source ? { type: 'html', value: marker + toString(source).trim() + marker } : state.all(node);
};
