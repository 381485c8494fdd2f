import type { Nodes } from 'mdast';
import type { QuickInfo } from '../checks/types.js';
import { parseMarkdown } from '../documents/markdown/tree.js';
import type { Painter } from './painter.js';
import { toRuns, type Token } from './runs.js';
import type { Packed } from './types.js';

const TAGS: Partial<Record<Nodes['type'], string>> = {
  paragraph: 'p',
  heading: 'p',
  emphasis: 'em',
  strong: 'strong',
  delete: 'del',
  blockquote: 'blockquote',
  listItem: 'li',
  table: 'table',
  tableRow: 'tr',
  tableCell: 'td',
  break: 'br',
};
const NAMED_TAGS = /^(param|typeParam|template|property|prop)$/;
/** Markdown's parser slows down sharply on long runs of brackets, and nobody reads so much in a popup. */
const LONGEST_PARSED = 10_000;

/** Whether a link leads to a page, rather than to a script or data. */
export function isSafeUrl(url: string): boolean {
  const base = 'https://localhost/';
  return URL.canParse(url, base) && /^(https?|mailto):$/.test(new URL(url, base).protocol);
}

/** Quick info is not quite TypeScript, so it is coloured as the declaration that it is nearest to. */
export async function signatureTokens(text: string, painter: Painter): Promise<Token[]> {
  const [label = '', kind = ''] = /^\(([a-z ]+)\) /.exec(text) ?? [];
  const rest = text.slice(label.length);
  let context = '';
  if (/method|function/.test(kind) || /^(constructor|new) /.test(rest)) context = 'function ';
  else if (kind === 'type parameter') context = 'type ';
  else if ((kind && kind !== 'alias') || rest.startsWith('this:')) context = 'let ';
  return [{ text: label, classes: 'M1' }, ...(await painter.tokens(rest, 'ts', context))];
}

export function packCode(tokens: Token[]): Packed {
  return ['pre', tokens.map(({ text }) => text).join(''), toRuns(tokens)];
}

/** The content of a popup: the signature's text and runs, then the doc comment and its tags. */
export async function packHover({ text, docs, tags = [] }: QuickInfo, painter: Painter): Promise<Packed[]> {
  const content = [text, toRuns(await signatureTokens(text, painter)), ...(await packMarkdown(docs ?? '', painter))];
  const entries: Packed[] = [];
  for (const [name, body = ''] of tags) {
    const [lead = '', subject] = (NAMED_TAGS.test(name) && /^(\S+)\s*(?:-\s+)?/.exec(body)) || [];
    const isBareCode = name === 'example' && !body.includes('```');
    const description = isBareCode
      ? [packCode(await painter.tokens(body, 'ts'))]
      : await packMarkdown(body.slice(lead.length), painter);
    entries.push(subject ? ['dt', `@${name} `, ['b', subject]] : ['dt', `@${name}`], ['dd', ...description]);
  }
  return entries.length > 0 ? [...content, ['dl', ...entries]] : content;
}

async function packMarkdown(markdown: string, painter: Painter): Promise<Packed[]> {
  if (markdown.trim() === '') return [];
  if (markdown.length > LONGEST_PARSED) return [['p', markdown]];
  const text = markdown.replace(/\{@link(?:code|plain)?\s+([^\s|}]+)[\s|]*([^}]*)\}/g, (_, target, label) =>
    /^https?:/.test(target) ? `[${label || target}](${target})` : label.trim() || `\`${target}\``,
  );
  const pack = async (node: Nodes): Promise<Packed[]> => {
    if (node.type === 'code') return [packCode(await painter.tokens(node.value, node.lang?.toLowerCase() ?? 'ts'))];
    if (node.type === 'inlineCode') return [['code', node.value]];
    if ('value' in node) return [node.value];
    if ('alt' in node) return [node.alt ?? ''];
    const children = 'children' in node ? (await Promise.all(node.children.map(pack))).flat() : [];
    if (node.type === 'link' && isSafeUrl(node.url)) return [['a', node.url, ...children]];
    const tag = node.type === 'list' ? (node.ordered ? 'ol' : 'ul') : TAGS[node.type];
    return tag ? [[tag, ...children]] : children;
  };
  // The blank line keeps a leading rule from being read as front matter.
  return pack(await parseMarkdown(`\n${text}`, 'markdown'));
}
