import type { Element } from 'hast';
import { h } from 'hastscript';
import type { InlineCode, Root } from 'mdast';
import { visit } from 'unist-util-visit';
import { renderSettings } from '../../../config/render.js';
import type { Config } from '../../../config/schema.js';
import { painterFor } from './painter.js';
import { toSpans } from './runs.js';

/** Colours inline code that ends in its language, as `let a{:ts}` does, or starts with it and `inlineCodeMarker`. */
export async function colorInline(
  written: string,
  config: Pick<Config, 'render'>,
): Promise<{ code: string; element: Element } | undefined> {
  const settings = renderSettings(config);
  const [code, lang] = splitLanguage(written, settings.inlineCodeMarker);
  if (!code) return undefined;
  const tokens = await (await painterFor(settings)).tokens(code, lang!.toLowerCase());
  return { code, element: h('code.code-inline', toSpans(tokens)) };
}

function splitLanguage(written: string, marker: string | undefined): [code?: string, lang?: string] {
  const [lang = '', ...rest] = marker ? written.split(marker) : [];
  if (rest.length > 0 && /^[\w#+-]+$/.test(lang)) return [rest.join(marker), lang];
  return (/^(.*[^\\])\{:([\w#+-]+)\}$/s.exec(written)?.slice(1) ?? []) as [string?, string?];
}

/** Colours all such code in a Markdown tree. */
export async function colorInlineCode(tree: Root, config: Pick<Config, 'render'>): Promise<void> {
  const inline: InlineCode[] = [];
  visit(tree, 'inlineCode', (node) => void inline.push(node));
  for (const node of inline) {
    const colored = await colorInline(node.value, config);
    if (!colored) continue;
    const { properties, children } = colored.element;
    node.data = { ...node.data, hName: 'code', hProperties: properties, hChildren: children };
    // gatsby-remark-prismjs comes after us, and would make plain text of any node that is still inline code.
    Object.assign(node, { type: 'emphasis', children: [{ type: 'text', value: colored.code }] });
    Reflect.deleteProperty(node, 'value');
  }
}
