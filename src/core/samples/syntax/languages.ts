// The names that fences give their languages: aliases, and misspellings of those that are checked.
import { distance } from 'fastest-levenshtein';
import { extensionOf } from '../../documents/script-languages.js';

export { extensionOf };

const ALIASES: Record<string, string[]> = {
  ts: ['typescript', 'mts', 'cts'],
  js: ['javascript', 'mjs', 'cjs', 'ecmascript'],
  sh: ['bash', 'zsh', 'shell', 'shellscript', 'console', 'shell-session', 'shellsession', 'sh-session', 'terminal'],
  text: ['', 'txt', 'plain', 'plaintext', 'none'],
  csharp: ['cs', 'c#'],
  cpp: ['c++'],
  dockerfile: ['docker'],
  go: ['golang'],
  graphql: ['gql'],
  html: ['htm'],
  kotlin: ['kt'],
  markdown: ['md'],
  powershell: ['ps', 'ps1', 'pwsh'],
  python: ['py'],
  ruby: ['rb'],
  rust: ['rs'],
  yaml: ['yml'],
};
const BY_ALIAS = new Map(Object.entries(ALIASES).flatMap(([name, aliases]) => aliases.map((alias) => [alias, name])));

const LONG_NAMES = ['typescript', 'javascript'];
const SHORT_NAMES = ['ts', 'tsx', 'jsx', 'json'];
/** These look like misspellings, and are not. */
const REAL_LANGUAGES = new Set(['typoscript', 'hyperscript', 'st']);
const EDITOR_NAMES = new Map([
  ['typescriptreact', 'tsx'],
  ['typescript-jsx', 'tsx'],
  ['javascriptreact', 'jsx'],
]);
const MAX_TYPOS = 2;

/** The one name under which a language is counted. A block without a language is `text`. */
export function canonicalLanguage(lang: string): string {
  return BY_ALIAS.get(lang) ?? lang;
}

/** The checked language that an unknown one was probably meant to be. */
export function intendedLanguage(lang: string): string | undefined {
  if (extensionOf(lang) || lang === 'json' || BY_ALIAS.has(lang) || REAL_LANGUAGES.has(lang)) return undefined;
  // A file's name, a mark that is glued on, or stray punctuation: `index.ts`, `ts-twoslash`, `ts;`.
  const bare = lang.replace(/[-_.]?twoslash$|=.*|\W+$/, '').replace(/^.*\.|^\W+/, '');
  if (extensionOf(bare)) return bare;
  return (
    EDITOR_NAMES.get(lang) ??
    LONG_NAMES.find((name) => distance(lang, name) <= MAX_TYPOS) ??
    SHORT_NAMES.find((name) => hasSameLetters(lang, name))
  );
}

/** One other letter makes a short name another language (`tsv`, `jsonl`), so only swapped and doubled letters count. */
function hasSameLetters(written: string, name: string): boolean {
  const lettersOf = (word: string): string => [...new Set(word)].sort().join('');
  return written.length <= name.length + 1 && lettersOf(written) === lettersOf(name);
}
