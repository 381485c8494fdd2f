// Mintlify takes the words after a fence's language as its title, so the "run" of "Cancel a run" is no mark.
import { parseMeta } from '../meta.js';
import { SKIP_MARKS } from '../skip-marks.js';
import type { Block } from '../types.js';

/** Our marks that are everyday words too, and so may stand in a title. */
const PLAIN_MARKS = new Set([...SKIP_MARKS, 'run', 'values', 'infer', 'diff', 'javascript']);
/** Mintlify's own options, and marks that are no words. They hold beside a title. */
const OPTION = /^(twoslash|lines|wrap|expandable|nocopy|no-transpile|npm2yarn|interpolated|show[A-Z]\w+|[{[/"'].*)$/;
const FILE_NAME = /^\S*\.\w+$/;

/**
 * The attributes without the words of a title, and that title. On other sites, words are a title only if they read as
 * a sentence: three or more, the first with a capital.
 */
export function takeTitleWords(meta: string, isMintlify: boolean): { attributes: Block['attributes']; title?: string } {
  const attributes = parseMeta(meta);
  const words = meta
    .replace(/(?<==)(?:"[^"]*"|'[^']*')|\{[^{}]*\}|\[[^[\]]*\]/g, '')
    .split(/\s+/)
    .filter((word) => attributes[word] === true && !OPTION.test(word));
  const others = words.filter((word) => !PLAIN_MARKS.has(word));
  const isSentence = /^\p{Lu}\p{Ll}*$/u.test(words[0] ?? '') && others.length > 1 && words.length > 2;
  if (others.length === 0 || !(isMintlify || isSentence)) return { attributes };
  // Marks may follow a file's name.
  const title = others.length === 1 && FILE_NAME.test(words[0]!) ? others : words;
  return {
    attributes: Object.fromEntries(Object.entries(attributes).filter(([key]) => !title.includes(key))),
    title: title.join(' '),
  };
}
