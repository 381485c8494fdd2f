import type { SourceFile } from 'typescript';
import type { Syntax } from '../../frontend.js';
import { nodeAt, wordBefore } from '../../syntax.js';
import type { Answer } from '../../types.js';
import type { ServerFile } from './source.js';

export interface LspCompletionItem {
  label: string;
  kind?: number;
  sortText?: string;
  tags?: number[];
  data?: { name?: string; autoImport?: unknown };
}

/** The protocol's kinds, by the classic compiler's names. */
const KINDS: Record<number, string> = {
  2: 'method',
  3: 'function',
  4: 'constructor',
  5: 'property',
  6: 'var',
  7: 'class',
  8: 'interface',
  9: 'module',
  10: 'property',
  13: 'enum',
  14: 'keyword',
  17: 'script',
  19: 'directory',
  20: 'enum member',
  21: 'string',
  25: 'type parameter',
};
const PLAIN_TEXT = 1;
const DEPRECATED = 1;
const CLOSED = /^(['"`])(?:[^\\]|\\[^])*\1$/;

export async function completions(ts: Syntax, source: ServerFile, offset: number): Promise<Answer | null> {
  const result = await source.ask<{ items: LspCompletionItem[] } | null>('completion', offset);
  return result && toAnswer(result.items, prefixAt(ts, source.syntax, offset), offset);
}

/** What was typed before the caret: a word, or all that follows the quote in a string. */
export function prefixAt(ts: Syntax, source: SourceFile, offset: number): string {
  const token = nodeAt(ts, source, offset - 1);
  const isInString = token && ts.isStringLiteralLike(token) && (offset < token.end || !CLOSED.test(token.getText()));
  return isInString ? source.text.slice(token.getStart() + 1, offset) : wordBefore(source.text, offset);
}

/** The items that start with the prefix that was typed before an offset, in the order of an editor's list. */
export function toAnswer(items: LspCompletionItem[], prefix: string, offset: number): Answer {
  const order = ({ sortText, label }: LspCompletionItem): string => `${sortText}\0${label.toLowerCase()}\0${label}`;
  const entries = items
    .filter(({ kind, data }) => kind !== PLAIN_TEXT && !data?.autoImport)
    .sort((a, b) => (order(a) < order(b) ? -1 : 1))
    .map(({ label, kind, tags, data }) => ({
      name: data?.name ?? label,
      kind: KINDS[kind ?? 0] ?? '',
      ...(tags?.includes(DEPRECATED) && { deprecated: true }),
    }))
    .filter(({ name }) => name.startsWith(prefix));
  return { start: offset - prefix.length, length: prefix.length, text: prefix, completions: entries };
}
