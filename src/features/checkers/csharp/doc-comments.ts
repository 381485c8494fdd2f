// C#'s XML doc comments, as the Markdown and the tags of a hover.
import { decodeXML } from 'entities';
import type { CheckerQuickInfo } from '../shared/types.js';

type Docs = Pick<CheckerQuickInfo, 'docs' | 'tags'>;

interface XmlElement {
  name: string;
  attributes: Record<string, string>;
  children: (XmlElement | string)[];
}

/** The compiler has checked that the XML is well formed. */
const XML_TOKEN = /<!\[CDATA\[([^]*?)\]\]>|<!--[^]*?-->|<(\/?)([\w:.-]+)((?:"[^"]*"|'[^']*'|[^>"'])*?)(\/?)>|([^<]+)/g;
const TAG_NAMES = new Map([
  ['typeparam', 'typeParam'],
  ['param', 'param'],
  ['returns', 'returns'],
  ['value', 'value'],
  ['exception', 'throws'],
]);

/** The `<member>` elements of the file that a build writes beside an assembly, by their ids. */
export function membersOf(xml: string): [id: string, xml: string][] {
  return [...xml.matchAll(/<member\s+name="([^"]*)"\s*>[^]*?<\/member>/g)].map(([member, id]) => [
    decodeXML(id!),
    member,
  ]);
}

/**
 * `comments` has a symbol's own `<member>` element, then those that it may inherit from. With `parameter`, only the
 * description of that one is given.
 */
export function docsOf(comments: string[], parameter?: string): Docs {
  const sections = comments
    .map((xml) => elementsIn(elementsIn(parseXml(xml))[0]).filter(({ name }) => name !== 'inheritdoc'))
    .find((elements) => elements.length > 0);
  const named = (name: string): XmlElement[] => sections?.filter((each) => each.name === name) ?? [];
  const prose =
    parameter === undefined
      ? [...named('summary'), ...named('remarks')]
      : named('param').filter(({ attributes }) => attributes.name === parameter);
  const docs = prose.map(markdownOf).filter(Boolean).join('\n\n');
  const tags = [...(parameter === undefined ? TAG_NAMES : [])].flatMap(([name, tag]) =>
    named(name).map((element): [string, string] => {
      const { name: subject, cref } = element.attributes;
      return [tag, `${subject ?? (cref ? codeSpan(shortName(cref)) : '')} ${markdownOf(element)}`.trim()];
    }),
  );
  return { ...(docs && { docs }), ...(tags.length > 0 && { tags }) };
}

function parseXml(xml: string): XmlElement {
  const open: XmlElement[] = [{ name: '', attributes: {}, children: [] }];
  for (const [, data, closes, name, written = '', isEmpty, text] of xml.matchAll(XML_TOKEN)) {
    const { children } = open.at(-1)!;
    if (name === undefined) {
      children.push(data ?? decodeXML(text ?? ''));
    } else if (closes) {
      if (open.length > 1) open.pop();
    } else {
      const pairs = [...written.matchAll(/([\w:.-]+)\s*=\s*(["'])(.*?)\2/g)];
      const attributes = Object.fromEntries(pairs.map(([, key, , value]) => [key!, decodeXML(value!)]));
      const element = { name, attributes, children: [] };
      children.push(element);
      if (!isEmpty) open.push(element);
    }
  }
  return open[0]!;
}

function elementsIn(element: XmlElement | undefined): XmlElement[] {
  return element?.children.filter((child) => typeof child !== 'string') ?? [];
}

function markdownOf({ children }: XmlElement): string {
  return children
    .map(convert)
    .join('')
    .replace(/ ?(\n\n)(?:\s*\n)? ?/g, '$1')
    .trim();
}

function convert(node: XmlElement | string): string {
  if (typeof node === 'string') return node.replace(/\s+/g, ' ').replace(/[\\`*_<[\]&#~|]/g, '\\$&');
  const { name, attributes } = node;
  const inner = markdownOf(node);
  switch (name) {
    case 'c':
      return codeSpan(textOf(node));
    case 'code':
      return `\n\n~~~~csharp\n${withoutIndent(textOf(node))}\n~~~~\n\n`;
    case 'see':
    case 'seealso':
    case 'a':
      if (attributes.href) return `[${inner || convert(attributes.href)}](<${encodeURI(attributes.href)}>)`;
      return inner || codeSpan(attributes.langword ?? shortName(attributes.cref ?? ''));
    case 'paramref':
    case 'typeparamref':
      return codeSpan(attributes.name ?? '');
    case 'para':
    case 'list':
    case 'br':
      return `\n\n${inner}\n\n`;
    case 'item':
      return `\n\n- ${inner}\n\n`;
    case 'term':
      return `**${inner}**: `;
    default:
      return inner;
  }
}

function textOf(node: XmlElement | string): string {
  return typeof node === 'string' ? node : node.children.map(textOf).join('');
}

function codeSpan(text: string): string {
  const code = text.replace(/\s+/g, ' ');
  return code.includes('`') ? `\`\` ${code} \`\`` : `\`${code}\``;
}

function withoutIndent(text: string): string {
  const lines = text.replace(/^\s*\n|\s+$/g, '').split(/\r?\n/);
  const indent = Math.min(...lines.filter((line) => line.trim()).map((line) => line.search(/\S/)));
  return lines.map((line) => line.slice(indent)).join('\n');
}

/** `T:Tea.Pot` as `Pot`, and `M:Tea.Pot.Fill(System.Int32)` as `Pot.Fill`. */
function shortName(id: string): string {
  const names = id.replace(/^.:|`+\d+|\(.*/g, '').split('.');
  if (names.at(-1) === '#ctor') return names.at(-2)!;
  return names.slice(/^[MPFE]:/.test(id) ? -2 : -1).join('.');
}
