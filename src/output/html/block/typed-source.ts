// Renders what the author of a `showSource` block typed.
import { h } from 'hastscript';
import { renderSettings } from '../../../config/render.js';
import type { Config } from '../../../config/schema.js';
import type { Block } from '../../../core/documents/types.js';
import { painterFor } from '../highlight/painter.js';
import { toSpans, type ColoredToken } from '../highlight/runs.js';
import { serialize } from '../serialize.js';
import type { RenderOptions } from '../types.js';
import { toolsOf } from './code-block.js';

/** It is only coloured. No transformer or notation may act on it, or it would no longer be what was typed. */
export async function renderTypedSource(
  { lang, text }: NonNullable<Block['source']>,
  config: Pick<Config, 'render'>,
  options: RenderOptions,
): Promise<string> {
  const settings = renderSettings(config);
  const labels = { ...settings.labels, ...options.labels };
  const lines: ColoredToken[][] = [[]];
  for (const token of await (await painterFor(settings)).tokens(text, lang)) {
    lines.at(-1)!.push(token);
    if (token.text === '\n') lines.push([]);
  }
  const code = lines.map((tokens) => h('span.line', toSpans(tokens)));
  return serialize(
    h(
      'figure.code-block.cs-source',
      { 'data-lang': lang, 'data-pagefind-ignore': true },
      h('figcaption', labels.source),
      toolsOf(null, labels, { hasSwitch: false, fullCode: null }),
      h('pre', { tabIndex: 0 }, h('code', code)),
    ),
  );
}
