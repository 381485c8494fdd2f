// Finds a way to read a block that parses: as written, with its elisions filled, or as a series of fragments.
import { afterDiff, fillGaps, fillPlaceholders, type Gap } from './elisions.js';
import { FRAGMENTS, hasStrayLabel, STATEMENTS, type Fragment } from './fragments.js';
import { parse, parseAs } from './parse.js';
import { tokensOf } from './tokens.js';
import { isTypo } from './typos.js';
import type { CodeOutline, OutlineRow } from './types.js';

export interface Reading extends Pick<CodeOutline, 'rows' | 'readings' | 'hasJsx' | 'syntaxError'> {
  /** How many of the rows parse. */
  parsedRows: number;
}

/** Lines from `from` up to `to`, as one kind of fragment. */
interface Chunk {
  fragment: Fragment;
  from: number;
  to: number;
  text: string;
  hasJsx: boolean;
  /** Where in `text` it fails to parse. */
  errorAt?: number;
}

/** A block that needs more is hardly code, and each costs a dozen parses of the rest. */
const MAX_CHUNKS = 80;

export function findReading(code: string, gaps: Gap[], prefersJsx: boolean): Reading {
  const filled = fillGaps(code, gaps);
  const loose = fillPlaceholders(filled);
  const diff = afterDiff(filled);
  const variants = new Map<string, string[]>([[code, []]]);
  if (!variants.has(filled)) variants.set(filled, ['with elisions']);
  if (!variants.has(loose)) variants.set(loose, ['with placeholders']);
  if (diff) variants.set(diff, ['a diff']);

  for (const [text, names] of variants) {
    const { program, hasJsx } = parse(text, prefersJsx);
    // As written, an ellipsis at the end of a line would spread what follows it.
    if (!program || hasStrayLabel(program) || (text === code && filled !== code && /^\s*\.\.\.$/m.test(code))) continue;
    return readingOf([{ fragment: STATEMENTS, from: 0, to: 0, text, hasJsx }], names);
  }
  let best: { chunks: Chunk[]; names: string[]; reach: number } | undefined;
  for (const [text, names] of variants) {
    const chunks = chunksOf(text, prefersJsx);
    const { from, errorAt, text: rest } = chunks.at(-1)!;
    if (errorAt === undefined) return readingOf(chunks, names);
    const reach = from + rest.slice(0, errorAt).split('\n').length + errorAt / (rest.length + 1);
    if (!best || reach > best.reach) best = { chunks, names, reach };
  }
  return readingOf(best!.chunks, best!.names);
}

function readingOf(chunks: Chunk[], names: string[]): Reading {
  const rows: OutlineRow[] = [];
  let parsedRows = 0;
  let syntaxError: Reading['syntaxError'] = null;
  for (const { fragment, from, text, errorAt, hasJsx } of chunks) {
    const open = fragment.open || (from > 0 ? ';' : '');
    if (open) rows.push({ text: open, line: null });
    rows.push(...text.split('\n').map((text, index) => ({ text, line: from + index })));
    if (fragment.close) rows.push({ text: fragment.close, line: null });
    if (errorAt === undefined) parsedRows = rows.length;
    else syntaxError = hasTypo(fragment, text, errorAt, hasJsx) ? 'typo' : 'not-code';
  }
  const kinds = chunks.flatMap(({ fragment }) => fragment.name ?? []);
  const readings = [...new Set([...names, ...kinds, ...(chunks.length > 1 ? ['in pieces'] : [])])];
  const hasJsx = chunks.some((chunk) => chunk.hasJsx && /<\/|\/>/.test(chunk.text));
  return { rows, readings, hasJsx, syntaxError, parsedRows };
}

const wrap = ({ open, close }: Fragment, text: string): string => `${open}\n${text}\n${close}`;

/** Statements with a typo may get further as some fragment than as what they are. */
function hasTypo(fragment: Fragment, text: string, errorAt: number, hasJsx: boolean): boolean {
  if (isTypo(text, errorAt, (edited) => errorIn(fragment, edited, hasJsx))) return true;
  const asStatements = fragment === STATEMENTS ? undefined : errorIn(STATEMENTS, text, hasJsx);
  // One edit must then make all of it parse.
  const anyError = (edited: string): number | undefined => (parseAs(edited, hasJsx).program ? undefined : 0);
  return asStatements !== undefined && isTypo(text, asStatements, anyError);
}

function errorIn(fragment: Fragment, text: string, hasJsx: boolean): number | undefined {
  const parsed = parseAs(wrap(fragment, text), hasJsx);
  return parsed.program ? undefined : parsed.errorAt - fragment.open.length - 1;
}

/** Takes the longest fragment that parses, again and again. If one does not, it is the last, with all that follows. */
function chunksOf(code: string, prefersJsx: boolean): Chunk[] {
  const lines = code.split('\n');
  const starts = fragmentStarts(code);
  const chunks: Chunk[] = [];
  for (let from = 0; from < lines.length;) {
    const first = [...starts.keys()].find((line) => line >= from) ?? from;
    const opening = lines[first]!.trimStart();
    // `.pour()` right below a finished statement is a typo, and after a blank line or a comment it is a fragment.
    const mayBeFragment = from === 0 || starts.get(first) || chunks.at(-1)!.fragment !== STATEMENTS;
    const kinds = FRAGMENTS.filter((each) => (mayBeFragment || each === STATEMENTS) && each.starts.test(opening));
    const ends = [...[...starts.keys()].filter((line) => line > first), lines.length];
    const tried = kinds.flatMap((fragment) => longestChunk(fragment, lines, from, ends, prefersJsx));
    const parsed = tried.filter((chunk) => chunk.errorAt === undefined && chunks.length < MAX_CHUNKS);
    const chunk =
      parsed.length > 0
        ? parsed.reduce((best, each) => (each.to > best.to ? each : best))
        : tried.reduce((best, each) => ((each.errorAt ?? -1) > (best.errorAt ?? -1) ? each : best));
    chunks.push(chunk);
    from = chunk.to;
  }
  return chunks;
}

/** The attempt at all the remaining lines, and if that fails, the longest shorter one that parses. */
function longestChunk(fragment: Fragment, lines: string[], from: number, ends: number[], prefersJsx: boolean): Chunk[] {
  const attempts: Chunk[] = [];
  let lastPossible = lines.length;
  for (const to of ends.toReversed()) {
    if (to > lastPossible) continue;
    const written = lines.slice(from, to).join('\n');
    const text = fragment.rewrite ? fragment.rewrite(written) : written;
    if (text === undefined) continue;
    const parsed = parse(wrap(fragment, text), prefersJsx);
    const chunk = { fragment, from, to, text, hasJsx: parsed.hasJsx };
    if (parsed.program && !(fragment === STATEMENTS && hasStrayLabel(parsed.program))) return [...attempts, chunk];
    const errorAt = parsed.program ? 0 : Math.max(0, parsed.errorAt - fragment.open.length - 1);
    if (to === lines.length) attempts.push({ ...chunk, errorAt });
    const errorLine = from + text.slice(0, errorAt).split('\n').length - 1;
    if (!parsed.program) lastPossible = ends.find((end) => end > errorLine) ?? lastPossible;
  }
  return attempts;
}

/** The lines that start outside all brackets, and for each whether it is set apart from the code above. */
function fragmentStarts(code: string): Map<number, boolean> {
  const starts = new Map<number, boolean>();
  let [line, offset, lastCodeLine] = [0, 0, -Infinity];
  for (const { start, text, bracket, startsLine, isComment } of tokensOf(code)) {
    for (; offset < start; offset++) if (code[offset] === '\n') line++;
    if (isComment) continue;
    const isIndented = start > 0 && code[start - 1] !== '\n';
    if (startsLine && !bracket) starts.set(line, line > lastCodeLine + 1 || (!isIndented && text !== '.'));
    lastCodeLine = line + text.split('\n').length - 1;
  }
  return starts;
}
