// Finds a way to read a block that parses: as written, with its elisions filled, or as a series of fragments.
import type { Program } from '@babel/types';
import { blank } from '../../../core/documents/lines.js';
import { afterDiff, fillGaps, fillPlaceholders, withoutResults, type Gap } from './elisions.js';
import { FRAGMENTS, SIGNATURE, STATEMENTS, type Fragment } from './fragments.js';
import { isGeneratedDeclaration, startsAsGenerated } from './generated.js';
import { isOtherDialect, parse, parseAs } from '../../../core/samples/syntax/parse.js';
import { tokensOf } from './tokens.js';
import { findTypo, type Typo } from './typos.js';
import type { CodeOutline, OutlineRow } from './types.js';

export interface Reading extends Pick<CodeOutline, 'rows' | 'readings' | 'hasJsx' | 'syntaxError'> {
  /** The rows that parse, with a typo repaired where that is safe. */
  parsedText: string;
  /** That text's program, if it is at hand. */
  program?: Program;
}

/** Lines from `from` up to `to`, as one kind of fragment. */
interface Chunk {
  fragment: Fragment;
  from: number;
  to: number;
  text: string;
  /** The line that closes it. */
  close: string;
  hasJsx: boolean;
  /** Where in `text` it fails to parse. */
  errorAt?: number;
  /** If it fails as another kind of fragment: the same lines as statements. */
  asStatements?: Chunk;
}

/** A line that starts outside all brackets. */
interface Start {
  line: number;
  /** A blank line, a comment or the lack of indentation sets it apart from the code above. */
  isApart: boolean;
  /** It starts with an operator, and so belongs to the statement above. */
  continues: boolean;
  /** It starts an element that the statement above would take for a comparison, for lack of a semicolon. */
  isElement: boolean;
}

/** A block that needs more is hardly code, and each costs a dozen parses of the rest. */
const MAX_CHUNKS = 80;

export function findReading(code: string, gaps: Gap[], prefersJsx: boolean): Reading {
  const filled = fillGaps(code, gaps);
  const variants = new Map<string, string[]>();
  for (const [text, names] of variantsOf(code, filled)) {
    if (variants.has(text)) continue;
    variants.set(text, names);
    const { program, hasJsx } = parse(text, prefersJsx);
    // As written, an ellipsis at the end of a line would spread what follows it.
    const spreadsEllipsis = text === code && filled !== code && /^\s*\.\.\.$/m.test(code);
    if (!program || STATEMENTS.rejects!(program, text) || spreadsEllipsis) continue;
    return { ...readingOf([{ fragment: STATEMENTS, from: 0, to: 0, text, close: '', hasJsx }], names), program };
  }
  const uncompiled = (): Reading =>
    readingOf([{ fragment: SIGNATURE, from: 0, to: 0, text: blank(code), close: '', hasJsx: false }], []);
  if (startsAsGenerated(code) && isGeneratedDeclaration(code)) return uncompiled();

  let best: { chunks: Chunk[]; names: string[]; reach: number } | undefined;
  for (const [text, names] of variants) {
    const chunks = chunksOf(text, prefersJsx);
    const { from, errorAt, text: rest } = chunks.at(-1)!;
    if (errorAt === undefined) return readingOf(chunks, names);
    const reach = from + rest.slice(0, errorAt).split('\n').length + errorAt / (rest.length + 1);
    if (!best || reach > best.reach) best = { chunks, names, reach };
  }
  if (isGeneratedDeclaration(code)) return uncompiled();
  const { chunks, names } = best!;
  const failed = chunks.at(-1)!;
  const found = prefersJsx && isOtherDialect(failed.text) ? undefined : typoIn(failed);
  return readingOf(chunks.with(-1, found?.chunk ?? failed), names, found?.typo);
}

/** Most blocks parse as written, so the others are made one at a time. */
function* variantsOf(code: string, filled: string): Generator<[text: string, names: string[]]> {
  yield [code, []];
  yield [filled, ['with elisions']];
  yield [fillPlaceholders(filled), ['with placeholders']];
  yield [afterDiff(filled) ?? filled, ['a diff']];
  yield [withoutResults(filled), ['with results']];
}

function readingOf(chunks: Chunk[], names: string[], typo?: Typo): Reading {
  const rows: OutlineRow[] = [];
  const parsed: string[] = [];
  for (const { fragment, from, text, close, errorAt } of chunks) {
    const open = fragment.open || (from > 0 ? ';' : '');
    if (open) rows.push({ text: open, line: null });
    rows.push(...text.split('\n').map((text, index) => ({ text, line: from + index })));
    if (close) rows.push({ text: close, line: null });
    const valid = errorAt === undefined ? text : typo?.repaired;
    if (valid !== undefined) parsed.push(...(open ? [open] : []), valid, ...(close ? [close] : []));
  }
  const kinds = chunks.flatMap(({ fragment }) => fragment.name ?? []);
  const readings = [...new Set([...names, ...kinds, ...(chunks.length > 1 ? ['in pieces'] : [])])];
  const hasJsx = chunks.some(({ hasJsx, text, close }) => hasJsx && /<\/|\/>/.test(text + close));
  const syntaxError = chunks.at(-1)!.errorAt === undefined ? null : typo ? 'typo' : 'not-code';
  return { rows, readings, hasJsx, syntaxError, parsedText: parsed.join('\n') };
}

function wrap({ open }: Fragment, text: string, close: string): string {
  // `#!` parses only at the very start, where it will be if nothing opens the fragment.
  return `${open}\n${open ? text : text.replace(/^#!/, '//')}\n${close}`;
}

/** Statements with a typo may get further as some fragment, where the compiler would blame a line that is right. */
function typoIn(failed: Chunk): { chunk: Chunk; typo: Typo } | undefined {
  const search = (chunk: Chunk, needsOneEdit: boolean): ReturnType<typeof typoIn> => {
    const typo = findTypo(chunk.text, chunk.errorAt!, (edited) => errorIn(chunk, edited), needsOneEdit);
    return typo && { chunk, typo };
  };
  return (failed.asStatements && search(failed.asStatements, true)) ?? search(failed, false);
}

function errorIn({ fragment, close, hasJsx }: Chunk, edited: string): number | undefined {
  const wrapped = wrap(fragment, edited, close);
  const parsed = parseAs(wrapped, hasJsx);
  if (!parsed.program) return parsed.errorAt - fragment.open.length - 1;
  return fragment.rejects?.(parsed.program, wrapped) ? 0 : undefined;
}

/** Takes the longest fragment that parses, again and again. If one does not, it is the last, with all that follows. */
function chunksOf(code: string, prefersJsx: boolean): Chunk[] {
  const lines = code.split('\n');
  const starts = fragmentStarts(code);
  const chunks: Chunk[] = [];
  for (let from = 0; from < lines.length;) {
    const [first, ...later] = starts.filter(({ line }) => line >= from);
    const opening = lines[first?.line ?? from]!.trimStart();
    const element = later.find(({ isElement }) => isElement);
    const aboveElement = element && attempt(STATEMENTS, lines, from, element.line, prefersJsx);
    // `.pour()` right below a finished statement is a typo, and after a blank line or a comment it is a fragment.
    const mayBeFragment = from === 0 || first?.isApart || chunks.at(-1)!.fragment !== STATEMENTS;
    const kinds = FRAGMENTS.filter((each) => (mayBeFragment || each === STATEMENTS) && each.starts.test(opening));
    const endsOf = (fragment: Fragment): number[] => {
      const mayEndAnywhere = fragment === SIGNATURE || opening.startsWith('.');
      const ends = fragment.isUnfinished ? [] : later.filter(({ continues }) => mayEndAnywhere || !continues);
      return [...ends.map(({ line }) => line), lines.length];
    };
    const tried: Chunk[] = [];
    if (aboveElement && aboveElement.errorAt === undefined && chunks.length < MAX_CHUNKS) {
      tried.push(aboveElement);
    } else {
      for (const fragment of kinds) {
        tried.push(...longestChunk(fragment, lines, from, endsOf(fragment), prefersJsx));
        if (tried.at(-1)?.to === lines.length && tried.at(-1)!.errorAt === undefined) break;
      }
    }
    const parsed = tried.filter(
      ({ errorAt, to }) => errorAt === undefined && (chunks.length < MAX_CHUNKS || to === lines.length),
    );
    const chunk =
      parsed.length > 0 ? parsed.reduce((best, each) => (each.to > best.to ? each : best)) : furthestOf(tried);
    chunks.push(chunk);
    from = chunk.to;
  }
  return chunks;
}

/** The first attempt is the one as statements. */
function furthestOf(tried: Chunk[]): Chunk {
  const furthest = tried.reduce((best, each) => ((each.errorAt ?? -1) > (best.errorAt ?? -1) ? each : best));
  return furthest === tried[0] ? furthest : { ...furthest, asStatements: tried[0] };
}

/** The attempt at all the remaining lines, and if that fails, the longest shorter one that parses. */
function longestChunk(fragment: Fragment, lines: string[], from: number, ends: number[], prefersJsx: boolean): Chunk[] {
  const attempts: Chunk[] = [];
  let lastPossible = lines.length;
  for (const to of ends.toReversed()) {
    const chunk = to <= lastPossible && attempt(fragment, lines, from, to, prefersJsx);
    if (!chunk) continue;
    if (chunk.errorAt === undefined) return [...attempts, chunk];
    if (to === lines.length && !fragment.isUnfinished) attempts.push(chunk);
    const errorLine = from + chunk.text.slice(0, chunk.errorAt).split('\n').length - 1;
    if (!chunk.isRejected) lastPossible = ends.find((end) => end > errorLine) ?? lastPossible;
  }
  return attempts;
}

function attempt(
  fragment: Fragment,
  lines: string[],
  from: number,
  to: number,
  prefersJsx: boolean,
): (Chunk & { isRejected?: true }) | undefined {
  const written = lines.slice(from, to).join('\n');
  const text = fragment.rewrite ? fragment.rewrite(written) : written;
  const close = typeof fragment.close === 'string' ? fragment.close : fragment.close(written);
  if (text === undefined || close === undefined) return undefined;
  const wrapped = wrap(fragment, text, close);
  const parsed = parse(wrapped, prefersJsx);
  const chunk = { fragment, from, to, text, close, hasJsx: parsed.hasJsx };
  if (!parsed.program) return { ...chunk, errorAt: Math.max(0, parsed.errorAt - fragment.open.length - 1) };
  return fragment.rejects?.(parsed.program, wrapped) ? { ...chunk, errorAt: 0, isRejected: true } : chunk;
}

function fragmentStarts(code: string): Start[] {
  const starts: Start[] = [];
  let [line, offset, lastCodeLine, above] = [0, 0, -Infinity, ';'];
  for (const { start, text, bracket, startsLine, isComment } of tokensOf(code)) {
    for (; offset < start; offset++) if (code[offset] === '\n') line++;
    if (isComment) continue;
    if (startsLine && !bracket) {
      const isIndented = start > 0 && code[start - 1] !== '\n';
      const isApart = line > lastCodeLine + 1 || (!isIndented && text !== '.');
      starts.push({
        line,
        isApart,
        continues: !isApart && above !== ';' && /^(\??\.|[?:,+]|\|\|?|&&?|\?\?)$/.test(text),
        isElement: isApart && /^<[A-Za-z>]/.test(code.slice(start, start + 2)) && /[\w$)\]}'"`]$/.test(above),
      });
    }
    lastCodeLine = line + text.split('\n').length - 1;
    above = text;
  }
  return starts;
}
