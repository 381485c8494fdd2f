// The HTML and JSX tags in a Markdown tree, and the URLs in their attributes.
import { decodeHTMLAttribute } from 'entities';
import type { Nodes } from 'mdast';

export interface MarkupTag {
  name: string;
  /** Those that have plain values. */
  attributes: Record<string, string>;
  /** Where it starts in a node of HTML. */
  offset: number;
}

const TAG = /<!--[^]*?-->|<([a-z][\w-]*)((?:[^<>=]|=\s*"[^"]*"|=\s*'[^']*'|=(?!\s*["']))*)>/gi;
const ATTRIBUTE = /(?<![\w-])([\w-]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"']+))/g;

/** Uses a pattern: an HTML node is a fragment that may start mid-element, and a parser would drop tags that look misplaced. */
export function tagsIn(node: Nodes): MarkupTag[] {
  if (node.type === 'mdxJsxFlowElement' || node.type === 'mdxJsxTextElement') {
    const plain = node.attributes.flatMap((each) =>
      'name' in each && typeof each.value === 'string' ? [[each.name, each.value]] : [],
    );
    return [{ name: node.name ?? '', attributes: Object.fromEntries(plain), offset: 0 }];
  }
  if (node.type !== 'html') return [];
  return [...node.value.matchAll(TAG)].flatMap(({ 1: name, 2: rest, index }) => {
    if (name === undefined) return [];
    const values = [...rest!.matchAll(ATTRIBUTE)].map(([, key, ...forms]) => [
      key!.toLowerCase(),
      decodeHTMLAttribute(forms.join('')),
    ]);
    return { name: name.toLowerCase(), attributes: Object.fromEntries(values), offset: index };
  });
}

/** The value of an attribute with each URL in it replaced. */
export function mapUrls(attribute: string, value: string, replace: (url: string) => string): string {
  if (/^(href|src|poster)$/.test(attribute)) return replace(value);
  if (attribute.toLowerCase() !== 'srcset') return value;
  // A URL may hold commas, but not end in one. Its size follows after a space.
  return value.replace(/([^\s,](?:\S*[^\s,])?)(\s[^,]*)?/g, (_, url: string, size = '') => replace(url) + size);
}

export function urlsOf({ name, attributes }: Pick<MarkupTag, 'name' | 'attributes'>): string[] {
  const urls: string[] = [];
  for (const [attribute, value] of Object.entries(attributes)) {
    // A component may mean anything by `src`.
    if (attribute === 'href' || /^[a-z]/.test(name)) mapUrls(attribute, value, (url) => (urls.push(url), url));
  }
  return urls;
}
