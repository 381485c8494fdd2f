import { h } from 'hastscript';
import { withPrefix } from '../../../base/paths.js';
import { renderSettings } from '../../../config/render.js';
import type { Config } from '../../../config/schema.js';
import { plain } from '../../../features/typedoc/sections.js';
import type { LinkedCode } from '../../../features/typedoc/types.js';
import { painterFor } from '../highlight/painter.js';
import { toSpans } from '../highlight/runs.js';
import { serialize } from '../serialize.js';
import { isSafeUrl } from '../url.js';
import { applyMark, compact } from './line.js';

/** A declaration as coloured HTML whose type names are links. A member is coloured as if it stood in a class. */
export async function renderDeclaration(
  code: LinkedCode,
  isMember: boolean,
  config: Pick<Config, 'render'>,
  pathPrefix: string,
): Promise<string> {
  if (code.length === 0) return '';
  const painter = await painterFor(renderSettings(config));
  const pre = h('pre.code-inline', toSpans(await painter.tokens(plain(code), 'ts', isMember ? 'class A { ' : '')));
  let start = 0;
  for (const { text, url } of code) {
    if (url && isSafeUrl(url)) {
      applyMark(pre, { start, length: text.length, tagName: 'a', properties: { href: withPrefix(url, pathPrefix) } });
    }
    start += text.length;
  }
  compact(pre);
  return serialize(pre);
}
