// Blocks that are no samples: which of them are counted, and which deserve a warning.
import { problem, type Problem } from '../../base/problem.js';
import { nearest } from '../../base/suggest.js';
import { isMarked } from '../documents/meta.js';
import type { Block } from '../documents/types.js';
import type { NextBlockSettings } from './directives.js';
import { includeNameOf } from './includes.js';
import { checkerOptionFor } from './syntax/checker-languages.js';
import { canonicalLanguage, extensionOf, intendedLanguage } from './syntax/languages.js';

/** Numbers of blocks by language, the most frequent first. */
export type LanguageCounts = Record<string, number>;

export function sumCounts(counts: LanguageCounts[]): LanguageCounts {
  const sums = new Map<string, number>();
  for (const [lang, amount] of counts.flatMap((each) => Object.entries(each))) {
    sums.set(lang, (sums.get(lang) ?? 0) + amount);
  }
  return Object.fromEntries([...sums].sort(([a, first], [b, second]) => second - first || (a < b ? -1 : 1)));
}

export function countByLanguage(blocks: Block[]): LanguageCounts {
  return sumCounts(blocks.map(({ lang }) => ({ [canonicalLanguage(lang)]: 1 })));
}

/** Whether readers see a block as code that its author wrote. Captures and API sections are generated. */
export function isWrittenCode(block: Block): boolean {
  const { hidden, isApiSection, attributes } = block;
  const isCapture = typeof attributes.fork === 'string' || typeof attributes.shell === 'string';
  return !hidden && !isApiSection && !isCapture && !includeNameOf(block);
}

/** The warning for a block that is no sample, if it asks to be checked or looks as if it were. */
export function uncheckedWarning(block: Block, next: NextBlockSettings): Problem | undefined {
  if (block.isCommentedOut || includeNameOf(block)) return undefined;
  const reason = reasonOf(block, next);
  return reason === undefined ? undefined : problem('unchecked-block', block.place, reason);
}

function reasonOf(block: Block, next: NextBlockSettings): string | undefined {
  const { lang } = block;
  const intended = intendedLanguage(lang);
  if (intended) return `This block is not checked, because its language is "${lang}". Did you mean "${intended}"?`;
  if (lang === 'twoslash' || lang === 'run') {
    return `This block is not checked, because it names no language. Write one first, as in "ts ${lang}".`;
  }

  const request = requestOf(block, next);
  if (extensionOf(lang) || lang === 'json' || lang === 'node-repl') {
    const misspelt = wordsOf(block).find((word) => word !== 'twoslash' && nearest(word, ['twoslash']));
    if (misspelt) return `This block is not checked, because "${misspelt}" is no mark. Did you mean "twoslash"?`;
    // Only `select` keeps a block in these languages from being checked when it asks to be.
    if (!request || (next.tsx && !next.checkJs && !isMarked(block, 'run'))) return undefined;
    return `This block has ${request}, but is not checked, because "select" is "marked".\nMark it \`twoslash\` too.`;
  }
  if (!request) return undefined;
  const option = checkerOptionFor(lang);
  if (option)
    return `This block has ${request}, but is not checked.\nTurn on the option "${option}", or remove ${request}.`;
  const cause = lang ? `"${lang}" is not a language that can be checked` : 'it names no language';
  return `This block has ${request}, but is not checked, because ${cause}.\nMake it a TypeScript or JavaScript block, or remove ${request}.`;
}

function requestOf(block: Block, next: NextBlockSettings): string | undefined {
  if (isMarked(block, 'twoslash')) return 'the mark `twoslash`';
  // A shell block's caption may be a command, as in "sh npm run build".
  const isCaption = canonicalLanguage(block.lang) === 'sh' && wordsOf(block).length > 1;
  if (isMarked(block, 'run') && !isCaption) return 'the mark `run`';
  if (isMarked(block, 'values') && extensionOf(block.lang)) return 'the mark `values`';
  if (next.checkJs) return 'the directive `check-js`';
  return next.tsx ? 'the directive `next-is-tsx`' : undefined;
}

function wordsOf({ attributes }: Block): string[] {
  return Object.keys(attributes).filter((key) => attributes[key] === true && /^\w+$/.test(key));
}
