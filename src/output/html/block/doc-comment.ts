// A doc comment and its tags, as the content of a popup.
import type { Nodes } from 'mdast';
import { visit } from 'unist-util-visit';
import { parseMarkdown } from '../../../core/documents/readers/markdown/tree.js';
import type { Painter } from '../highlight/painter.js';
import { packCode } from '../highlight/runs.js';
import type { Packed } from '../types.js';
import { isSafeUrl } from '../url.js';

const TAGS: Partial<Record<Nodes['type'], string>> = {
  paragraph: 'p',
  emphasis: 'em',
  strong: 'strong',
  delete: 'del',
  blockquote: 'blockquote',
  listItem: 'li',
  table: 'table',
  tableRow: 'tr',
  tableCell: 'td',
  break: 'br',
  thematicBreak: 'hr',
};
const NAMED_TAGS = /^(param|typeParam|template|property|prop)$/;
/** Code, in which a link is only text, or else a link. */
const LINK = /(?<!`)(`+)(?!`)[^]*?(?<!`)\1(?!`)|\{@link(?:code|plain)?\s+([^\s|}]+)[\s|]*([^}]*)\}/g;
/** Markdown's parser slows down sharply on long runs of brackets, and nobody reads so much in a popup. */
const MAX_PARSED_LENGTH = 10_000;

/** A term and its description. */
export async function packTag(name: string, body: string, painter: Painter): Promise<Packed[]> {
  const [lead = '', subject] = (NAMED_TAGS.test(name) && /^(\S+)\s*(?:-\s+)?/.exec(body)) || [];
  const description = await (name === 'example' ? packExample : packMarkdown)(body.slice(lead.length), painter);
  return [subject ? ['dt', `@${name} `, ['b', subject]] : ['dt', `@${name}`], ['dd', ...description]];
}

async function packExample(body: string, painter: Painter): Promise<Packed[]> {
  const [lead = '', caption = ''] = /^\s*<caption>([^]*?)<\/caption>\s*/.exec(body) ?? [];
  const rest = body.slice(lead.length);
  const isBareCode = rest !== '' && !/```|^\s*~~~/m.test(rest);
  return [
    ...(await packMarkdown(caption, painter)),
    ...(isBareCode ? [packCode(await painter.tokens(rest, 'ts'))] : await packMarkdown(rest, painter)),
  ];
}

export async function packMarkdown(markdown: string, painter: Painter): Promise<Packed[]> {
  if (markdown.trim() === '') return [];
  if (markdown.length > MAX_PARSED_LENGTH) return [['p', markdown]];
  const text = markdown.replace(LINK, (written, ticks?: string, target = '', label = '') => {
    if (ticks) return written;
    return /^https?:/.test(target) ? `[${label || target}](${target})` : label.trim() || `\`${target}\``;
  });
  const tree = await parseMarkdown(text, 'markdown', false);
  const definitions = new Map<string, string>();
  visit(tree, 'definition', ({ identifier, url }) => void definitions.set(identifier, url));

  const pack = async (node: Nodes): Promise<Packed[]> => {
    if (node.type === 'code') return [packCode(await painter.tokens(node.value, node.lang?.toLowerCase() ?? 'ts'))];
    if (node.type === 'inlineCode') return [['code', node.value]];
    if ('value' in node) return [node.value];
    if ('alt' in node) return [node.alt ?? ''];
    const children = 'children' in node ? (await Promise.all(node.children.map(pack))).flat() : [];
    const url = node.type === 'link' ? node.url : node.type === 'linkReference' && definitions.get(node.identifier);
    if (url && isSafeUrl(url)) return [['a', url, ...children]];
    // A popup's headings are no part of the page's outline.
    if (node.type === 'heading') return [['p', ['strong', ...children]]];
    if (node.type === 'list')
      return [node.ordered ? ['ol', String(node.start ?? 1), ...children] : ['ul', ...children]];
    const tag = TAGS[node.type];
    return tag ? [[tag, ...children]] : children;
  };
  return pack(tree);
}
