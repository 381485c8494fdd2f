import type { Element } from 'hast';
import { h } from 'hastscript';
import { renderSettings } from '../config/render.js';
import type { Config } from '../config/schema.js';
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
