// Which of the samples that use a symbol its page shows, and in what order.
import path from 'node:path/posix';
import { groupBy } from '../../../base/group-by.js';
import type { SampleResult } from '../../../core/checks/types.js';
import { verificationOf } from '../../../core/checks/verification.js';
import type { Block, Document } from '../../../core/documents/types.js';
import { commentIntentOf } from '../../../core/samples/intent/comments.js';
import { pageIntentOf } from '../../../core/samples/intent/page.js';
import { ADVISES_AGAINST, SAYS_OLD, SAYS_WRONG } from '../../../core/samples/intent/phrases.js';
import type { ApiSymbol } from '../../../features/typedoc/types.js';

/** A longer sample is about more than one symbol. */
const SHORT_LINES = 25;
/** A heading or a sentence that introduces code which compiles, and is still not to be copied. */
const INTRODUCES_MISTAKE =
  /\b(pitfalls?|mistakes?|anti-?patterns?|gotchas?|troubleshooting|wrong(ly)?|incorrect(ly)?|bad|naive(ly)?|tempt\w+|infinite loops?|not recommended|(does|will|would) ?(not|n't) work|won't work)\b/i;
const IMPORT = /^[ \t]*import\b[^'"(]*['"][^'"\n]*['"];?/gm;

/** A sample that passed, with what surrounds it. */
export interface SampleInContext {
  sample: SampleResult;
  block: Block;
  document: Document;
  /** The title of its page, if the site has one. */
  title?: string | undefined;
}

/**
 * By the id of each symbol, the visible samples that use it, pass, and have nothing assumed. Unlike in coverage,
 * JavaScript counts: many libraries' guides are written in nothing else.
 */
export function usesBySymbol(samples: SampleResult[]): Map<string, { sample: SampleResult }[]> {
  const isVerified = (sample: SampleResult): boolean =>
    !!verificationOf(sample) && sample.inference?.context !== 'assumed';
  const uses = samples
    .filter((sample) => !sample.hidden && isVerified(sample))
    .flatMap((sample) => sample.symbols.map((symbol) => ({ symbol, sample })));
  return groupBy(uses, ({ symbol }) => symbol);
}

/** At most `count`, the best first. One that a reader should not copy is left out, even if none remains. */
export function bestSamples(symbol: ApiSymbol, uses: SampleInContext[], count: number): SampleResult[] {
  const ranked = uses
    .filter(({ sample }) => isClean(sample) && usesBeyondImport(sample, symbol))
    .map((use) => ({ use, rank: rankOf(use, symbol) }))
    .sort((a, b) => a.rank.map((value, index) => value - b.rank[index]!).find(Boolean) ?? 0);
  const best: SampleResult[] = [];
  // Reading the page around a sample costs more than ranking it, so only the leaders are read.
  for (const { use } of ranked) {
    if (best.length === count) break;
    if (!best.some(({ code }) => code === use.sample.code) && !isDiscouraged(use, symbol)) best.push(use.sample);
  }
  return best;
}

/** The lower the better, and each number counts more than all after it. */
function rankOf({ sample, document, title }: SampleInContext, { name }: ApiSymbol): number[] {
  const lettersOf = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
  const isName = (text: string | null | undefined): boolean => !!text && lettersOf(text) === lettersOf(name);
  const { dir, name: stem } = path.parse(document.file);
  const isItsPage = isName(title) || isName(/^(index|readme)$/i.test(stem) ? path.basename(dir) : stem);
  const isItsSection = sample.section?.split(/[^\w$]+/).includes(name);
  const isFragment = (sample.inference?.readings.length ?? 0) > 0;
  const isLong = sample.code.split('\n').length > SHORT_LINES;
  const isWhole = (sample.inference?.context ?? 'whole') === 'whole';
  return [isFragment, !isItsPage && !isItsSection, isLong, !isItsPage, !isWhole].map(Number).concat(sample.code.length);
}

/** It shows no error, hides none, and has no warning, such as one of a deprecated API. */
function isClean({ problems, diagnostics, fullCode }: SampleResult): boolean {
  return problems.length === 0 && diagnostics.length === 0 && !/@ts-(expect-error|ignore|nocheck)/.test(fullCode);
}

function usesBeyondImport({ code, quickInfo }: SampleResult, { url }: ApiSymbol): boolean {
  const imports = [...code.matchAll(IMPORT)];
  const isImported = (at: number): boolean =>
    imports.some(({ index, 0: text }) => index <= at && at < index + text.length);
  return quickInfo.some((info) => info.url === url && !isImported(info.start));
}

/** Whether its page, its heading, the sentence above or a comment presents it as wrong or as old. */
function isDiscouraged({ sample, block, document }: SampleInContext, symbol: ApiSymbol): boolean {
  const major = Number.parseInt(symbol.import?.version ?? '');
  const onPage = pageIntentOf(document, { block: { ...block, index: sample.block } }, () => major || undefined);
  const inComments = commentIntentOf({ block, lines: block.lines }, onPage.isOldVersion);
  const isMarked = block.lines.some((_, line) =>
    /^(wrong|old|discouraged)$/.test(inComments.at(line, line, line) ?? ''),
  );
  const warns = (text: string): boolean =>
    [INTRODUCES_MISTAKE, SAYS_WRONG, ADVISES_AGAINST, SAYS_OLD].some((pattern) => pattern.test(text));
  const introductions = [sample.section ?? '', paragraphAbove(block, document)];
  return onPage.said !== undefined || onPage.isOldName(symbol.name) || isMarked || introductions.some(warns);
}

function paragraphAbove({ place }: Block, { file, text }: Document): string {
  if (place.file !== file) return '';
  const above = text
    .split('\n', place.line - 1)
    .join('\n')
    .trimEnd();
  const paragraph = above.split(/\n\s*\n/).at(-1)!;
  return /```|~~~/.test(paragraph) ? '' : paragraph.replace(/\s+/g, ' ');
}
