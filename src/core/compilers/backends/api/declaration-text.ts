// What the text of a package's declaration file shows. Fetching the syntax of a large package from the native compiler
// takes longer than checking the samples that use it.
import { anyOf } from '../../../../base/patterns.js';
import type { FileScope } from '../../frontend.js';

const LEADING_COMMENTS = /^(?:\s+|\/\/.*|\/\*[^]*?\*\/)*/;
const IMPORT_OR_EXPORT = /^(?:export\b|import\b[^=;(]*['"])/;
const SURELY_AMBIENT = /^declare (?:global\b|module ['"])/m;
const MAYBE_AMBIENT = anyOf({ globalOrModule: /\b(?:global\s*[{/]|module\s*['"/])/, umdGlobal: /\bas\s+namespace\b/ });
const COMMENT_BEFORE_SPECIFIER = /\b(?:from|import|require)[\s(]*\/[/*]/;
const POSSIBLE_SPECIFIER = /\b(?:from|import|require)[\s(]*(?=(['"`])(.*?)\1)/g;

/** `undefined` if only the syntax can tell. A wrong `global` would do no more than part samples that could share a program. */
export function scopeIn(text: string): FileScope | undefined {
  const comments = LEADING_COMMENTS.exec(text)![0];
  if (comments.includes('<reference')) return undefined;
  if (SURELY_AMBIENT.test(text)) return 'global';
  return IMPORT_OR_EXPORT.test(text.slice(comments.length)) && !MAYBE_AMBIENT.test(text) ? 'module' : undefined;
}

/** Every specifier that it imports, and maybe others, such as those in its comments. */
export function possibleSpecifiers(text: string): string[] | undefined {
  if (COMMENT_BEFORE_SPECIFIER.test(text)) return undefined;
  return [...new Set(Array.from(text.matchAll(POSSIBLE_SPECIFIER), (match) => match[2]!))];
}

/** Whether it may import some modules as ES modules and others as CommonJS. */
export function mayMixModes(text: string): boolean {
  return /\brequire\s*\(|resolution-mode/.test(text);
}
