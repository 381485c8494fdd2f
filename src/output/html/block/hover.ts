import type { QuickInfo } from '../../../core/checks/types.js';
import type { Painter } from '../highlight/painter.js';
import { toRuns, type ColoredToken } from '../highlight/runs.js';
import type { Packed } from '../types.js';
import { packMarkdown, packTag } from './doc-comment.js';

/** Quick info is not quite TypeScript, so it is coloured as the declaration that it is nearest to. */
export async function signatureTokens(text: string, painter: Painter, lang = 'ts'): Promise<ColoredToken[]> {
  const [label = '', kind = ''] = /^\(([a-z ]+)\) /.exec(text) ?? [];
  const rest = text.slice(label.length);
  if (lang !== 'ts') return [{ text: label, classes: 'M1' }, ...(await painter.tokens(rest, lang))];
  let context = '';
  if (/method|function/.test(kind) || /^(constructor|new) /.test(rest)) context = 'function ';
  else if (kind === 'type parameter') context = 'type ';
  else if (kind && /^["'\d]/.test(rest)) context = 'interface A { ';
  else if ((kind && kind !== 'alias') || rest.startsWith('this:')) context = 'let ';
  return [{ text: label, classes: 'M1' }, ...(await painter.tokens(rest, 'ts', context))];
}

/** The content of a popup: the signature's text and runs, then the doc comment and its tags. */
export async function packHover(
  { text, docs, tags = [] }: QuickInfo,
  painter: Painter,
  lang = 'ts',
): Promise<Packed[]> {
  const content = [
    text,
    toRuns(await signatureTokens(text, painter, lang)),
    ...(await packMarkdown(docs ?? '', painter)),
  ];
  const entries: Packed[] = [];
  for (const [name, body = ''] of tags) entries.push(...(await packTag(name, body, painter)));
  return entries.length > 0 ? [...content, ['dl', ...entries]] : content;
}
