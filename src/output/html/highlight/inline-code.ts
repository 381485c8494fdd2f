import type { Element } from 'hast';
import { h } from 'hastscript';
import type { InlineCode, Root } from 'mdast';
import { visit } from 'unist-util-visit';
import { renderSettings } from '../../../config/render.js';
import type { Config } from '../../../config/schema.js';
import { painterFor } from './painter.js';
import { toSpans } from './runs.js';

/** Colours inline code that ends in its language, as `let a{:ts}` does. */
export async function colorInline(
  written: string,
  config: Pick<Config, 'render'>,
): Promise<{ code: string; element: Element } | undefined> {
  const [, code, lang] = /^(.*[^\\])\{:([\w#+-]+)\}$/s.exec(written) ?? [];
  if (!code) return undefined;
  const tokens = await (await painterFor(renderSettings(config))).tokens(code, lang!.toLowerCase());
  return { code, element: h('code.code-inline', toSpans(tokens)) };
}

/** Colours all such code in a Markdown tree. */
export async function colorInlineCode(tree: Root, config: Pick<Config, 'render'>): Promise<void> {
  const inline: InlineCode[] = [];
  visit(tree, 'inlineCode', (node) => void inline.push(node));
  for (const node of inline) {
    const colored = await colorInline(node.value, config);
    if (!colored) continue;
    node.value = colored.code;
    node.data = { ...node.data, hProperties: colored.element.properties, hChildren: colored.element.children };
  }
}
