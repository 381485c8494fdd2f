// Parses a fence's info string: its language, marks and `key=value` pairs.
import { anyOf } from '../../base/patterns.js';
import { fromMarkdocAnnotation } from './markdoc-info.js';
import { fromPrismInfo } from './prism-info.js';
import type { Block } from './types.js';

/** A word, a `{1,3}` or `[title]` group, a `/word/` pattern, or a pair whose value may be quoted or in braces. */
const PART = anyOf(
  {
    wordOrPair: /([^\s="'{[/][^\s={[]*)(?:=(?:"((?:\\.|[^"\\])*)"|'([^']*)'|(\{[^{}]*\}|\S*)))?/,
    braces: /\{[^{}]*\}/,
    brackets: /\[(?:[^[\]]|\[[^[\]]*\]|\[\[[^[\]]*\]\])*\]/,
    pattern: /\/(?:\\.|[^/\\])+\/\S*/,
    doubleQuoted: /"[^"]*"/,
    singleQuoted: /'[^']*'/,
    other: /\S+/,
  },
  'g',
);

/** The words (`true`) and `key=value` pairs of a fence's meta. A group such as `{1, 3}` or `/a b/` is one word. */
export function parseMeta(meta: string): Record<string, string | true> {
  return Object.fromEntries(
    Array.from(meta.matchAll(PART), ([whole, key, doubleQuoted, singleQuoted, bare]) => [
      key ?? whole,
      doubleQuoted?.replace(/\\(["\\])/g, '$1') ?? singleQuoted ?? bare ?? true,
    ]),
  );
}

/** Whether a block's meta turns something on: `run` and `run=true` do, and `run=false` does not. */
export function isMarked({ attributes }: Pick<Block, 'attributes'>, word: string): boolean {
  return !!attributes[word] && !/^\{?false\}?$/.test(String(attributes[word]));
}

/** One entry as `parseMeta` reads it. */
export function formatMeta(key: string, value: string | true): string {
  return value === true ? key : `${key}="${value.replace(/["\\]/g, '\\$&')}"`;
}

/** Splits a fence's info string. The language ends at a space, or at the `{`, `[`, `:` or `,` that some sites glue on. */
export function parseInfo(info: string): { lang: string; meta: string } {
  // Pandoc and MkDocs put the language in braces, as the first class.
  const text = info.trim().replace(/^\{\s*\.(\w.*)\}$/, '$1');
  const [word] = /^[^\s{[:,]*/.exec(text)!;
  const after = text.slice(word.length).replace(/^(,[\w-]+)+/, (words) => words.replaceAll(',', ' '));
  const { lang, rest } = fromPrismInfo(word.toLowerCase(), fromMarkdocAnnotation(after));
  const meta = rest.replace(/^[:,]/, '').trim();
  // VitePress fills in the `{{ ... }}` of a `ts-vue` fence.
  const interpolated = /^(\w+)-vue$/.exec(lang)?.[1];
  return interpolated ? { lang: interpolated, meta: `${meta} interpolated`.trim() } : { lang, meta };
}
