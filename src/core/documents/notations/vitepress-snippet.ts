// VitePress's `<<< @/snippets/a.ts#region{1,2 ts:line-numbers} [title]`.
import path from 'node:path/posix';
import { formatMeta, parseInfo } from '../meta.js';
import type { Block } from '../types.js';

const SNIPPET = /^<<<\s*([^<\s].*?)(#[\w*.-]+)?\s*(?:\{([\d,\s-]*)([^{}]*)\})?\s*((?<!\/)\[.+\])?$/;
const TWOSLASH = /(?<!\S)twoslash(?::[^\s:]*\d)?(?![^\s:])/;
const PATH = /^(?:@|\.\.?)\/|^\S+\.\w+$/;

/** The empty fence that such a line stands for. */
export function readVitePressSnippet(line: string): Pick<Block, 'lang' | 'meta' | 'reference'> | undefined {
  const text = line.trim();
  const [, file = '', region = '', highlights, info = '', title] = (text.startsWith('<<<') && SNIPPET.exec(text)) || [];
  if (!PATH.test(file)) return undefined;
  // `twoslash` may stand where the language would, and is also written `twoslash:1`.
  const { lang, meta } = parseInfo(info.replace(TWOSLASH, ''));
  const lines = highlights?.replace(/\s/g, '');
  // In a code group, the file's name labels the tab.
  const label = title ?? formatMeta('tab', path.basename(file));
  const parts = [
    formatMeta('file', file + region),
    lines && `{${lines}}`,
    meta,
    TWOSLASH.test(info) && 'twoslash',
    label,
  ];
  return { lang, meta: parts.filter(Boolean).join(' '), reference: { tool: 'vitepress', text } };
}
