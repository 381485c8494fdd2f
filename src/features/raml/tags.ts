// Finds `<ApiType>` and the other `<Api…>` tags in a Markdown or MDX tree, for the check and for rendering.
import { decodeHTMLAttribute } from 'entities';
import type { Html, Nodes, Parents, Root } from 'mdast';
import type { MdxJsxFlowElement } from 'mdast-util-mdx';
import { visit } from 'unist-util-visit';

export interface ApiTag {
  name: string;
  /** `null` stands for a value that is no plain string. */
  attributes: Record<string, string | null>;
  line: number;
  column: number;
}

export interface FoundTag {
  tag: ApiTag;
  node: Nodes;
  parent: Parents;
  /** Where it stands in the value of a node of HTML. */
  range?: [number, number];
  /** The document imports or defines a component of that name, and shows that in place of ours. */
  isOwn: boolean;
}

/** The tags that we show, each with the attributes that it needs besides `apiKey`. */
export const REQUIRED_ATTRIBUTES = new Map([
  ['ApiType', ['type']],
  ['ApiEndpoint', ['method', 'resource']],
  ['ApiEndpointsForResource', ['resource']],
]);

const NAME = /^Api[A-Z]\w*$/;
const HTML_TAG = /<!--[^]*?-->|<(Api[A-Z]\w*)((?:\s(?:"[^"]*"|'[^']*'|[^<>"'])*?)?)(?:\/>|>(?:\s*<\/\1>)?)/g;
const HTML_ATTRIBUTE = /([\w-]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+))/g;

/** Tags with the same key show the same. */
export function keyOf({ name, attributes }: ApiTag): string {
  return JSON.stringify([name, attributes]);
}

/** The id of a tag's card. It follows from the tag alone, so that links to it can be checked from any page. */
export function anchorOf({ name, attributes: { apiKey, type, method, resource } }: ApiTag): string {
  const words = name === 'ApiType' ? [apiKey, 'type', type] : [apiKey, method?.toLowerCase(), resource];
  return words
    .filter(Boolean)
    .join('-')
    .replace(/[^\p{L}\d_.]+/gu, '-')
    .replace(/^-|-$/g, '');
}

export function findTags(tree: Root): FoundTag[] {
  return findTagsOfAnyName(tree).filter(({ tag }) => REQUIRED_ATTRIBUTES.has(tag.name));
}

export function findTagsOfAnyName(tree: Root): FoundTag[] {
  const imports = tree.children.flatMap((node) => (node.type === 'mdxjsEsm' ? node.value : [])).join('\n');
  const found: FoundTag[] = [];
  visit(tree, (node, _, parent) => {
    if (!parent) return;
    if (node.type === 'html') found.push(...tagsInHtml(node).map((each) => ({ ...each, node, parent, isOwn: false })));
    if ((node.type !== 'mdxJsxFlowElement' && node.type !== 'mdxJsxTextElement') || !NAME.test(node.name ?? '')) return;
    const { line = 1, column = 1 } = node.position?.start ?? {};
    const tag = { name: node.name!, attributes: jsxAttributes(node), line, column };
    const binding = new RegExp(String.raw`(\b(import|as|const|let|function|class)\s+|[{,]\s*)${tag.name}\b(?!\s+as\b)`);
    found.push({ tag, node, parent, isOwn: binding.test(imports) });
  });
  return found;
}

function jsxAttributes({ attributes }: Pick<MdxJsxFlowElement, 'attributes'>): ApiTag['attributes'] {
  return Object.fromEntries(
    attributes.map((attribute) => {
      if (attribute.type !== 'mdxJsxAttribute') return ['...', null];
      const { name, value } = attribute;
      if (typeof value === 'string') return [name, value];
      const statement = value?.data?.estree?.body[0];
      const literal = statement?.type === 'ExpressionStatement' && statement.expression;
      return [name, literal && literal.type === 'Literal' && typeof literal.value === 'string' ? literal.value : null];
    }),
  );
}

function tagsInHtml({ value, position }: Html): Pick<FoundTag, 'tag' | 'range'>[] {
  const { line = 1, column = 1 } = position?.start ?? {};
  return [...value.matchAll(HTML_TAG)].flatMap(({ 0: whole, 1: name, 2: rest = '', index }) => {
    // Prose may have a type such as `Promise<ApiResult>`.
    if (!name || (whole === `<${name}>` && !REQUIRED_ATTRIBUTES.has(name))) return [];
    const pairs = [...rest.matchAll(HTML_ATTRIBUTE)].map(([, key, ...forms]) => [
      key,
      decodeHTMLAttribute(forms.join('')),
    ]);
    const above = value.slice(0, index).split('\n');
    const place = { line: line + above.length - 1, column: column + above.at(-1)!.length };
    return { tag: { name, attributes: Object.fromEntries(pairs), ...place }, range: [index, index + whole.length] };
  });
}
