// Comments that set flags on the next block, as in `<!-- evaldown hide:true -->`.
import type { Block } from './types.js';

/** The tool whose notation this is. Its name starts such a comment, whatever the options say. */
export const FLAGS_TOOL = 'evaldown';

/** `marker` is another word that may start one. */
export function isFlagComment(comment: string, marker: string | undefined): boolean {
  const [, word] = /^\s*([\w-]+)\s+[\w-]+\s*:/.exec(comment) ?? [];
  return word !== undefined && (word === FLAGS_TOOL || word === marker);
}

/** An older form has the flags on the fence, as in `js#async:true`. */
export function splitFenceFlags(info: string): { lang: string; flags: string } | undefined {
  const [, lang, flags] = /^(\w+)#(\w+:\w+(?:,\w+:\w+)*)$/.exec(info.trim()) ?? [];
  return lang && flags ? { lang, flags } : undefined;
}

export function parseFlags(text: string): Block['flags'] {
  const pairs = text.matchAll(/(\w+)\s?:\s?(\w+)/g);
  return Object.fromEntries(Array.from(pairs, ([, name = '', value]) => [name, value !== 'false']));
}
