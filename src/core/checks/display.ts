// Works out the code that readers see, and where its hovers, errors and highlights go.
import type { Span } from '../../base/problem.js';
import type { CompileFacts } from '../compilers/types.js';
import { withSign } from '../documents/notations/diff.js';
import type { PlacedLine, Sample } from '../samples/types.js';
import type { JudgedError } from './claims/errors.js';
import { locate } from './claims/places.js';
import type { JudgedValue, QuickInfo, SampleResult } from './types.js';

type Display = Pick<
  SampleResult,
  'code' | 'blockLines' | 'diagnostics' | 'quickInfo' | 'completions' | 'highlights' | 'tags'
>;

/** The indexes of the lines that readers see. */
export function shownLines({ lines, notation, directiveFlags }: Sample, compiled: CompileFacts | null): number[] {
  const all = [...lines.keys()].filter((index) => !lines[index]!.isHidden);
  if (notation.switches.has('keepNotations')) return all.filter((index) => lines[index]!.role === 'own');
  // What the compiler does not know as an option is prose.
  const unknown = compiled?.flagFaults
    .filter(({ reason }) => reason === 'unknown')
    .map(({ flag }) => flag - directiveFlags.length);
  const flags = new Set(
    notation.flags.filter((_, index) => unknown && !unknown.includes(index)).map(({ line }) => line),
  );
  return all.filter((index) => !notation.cut.has(index) && !notation.removed.has(index) && !flags.has(index));
}

/** The code without its notation, and the facts moved to their places in it. */
export function display(
  sample: Sample,
  shown: number[],
  compiled: CompileFacts | null,
  errors: JudgedError[],
): Display {
  const { lines, notation, questions } = sample;
  const visible = shown.map((index): PlacedLine => lines[index]!);
  const code = visible.map(withSign).join('\n');
  let total = 0;
  const starts = new Map(
    shown.map((index) => {
      const { gutter = '', text } = lines[index]!;
      total += gutter.length + text.length + 1;
      return [index, total - text.length - 1];
    }),
  );
  const at = (index: number, column: number, length: number): Span[] => {
    if (!starts.has(index)) return [];
    const start = starts.get(index)! + Math.min(column, lines[index]!.text.length);
    return [{ start, length: Math.min(length, code.length - start) }];
  };
  const moved = (file: number | null, { start, length }: Span): Span[] => {
    if (file === null) return [];
    const { index, column } = locate(sample, file, start);
    return at(index, column, length);
  };
  const targetOf = ({ start, length }: Span): string => code.slice(start, start + length);

  const quickInfo = (compiled?.hovers ?? []).flatMap(({ file, ...hover }) =>
    moved(file, hover).map((span): QuickInfo => ({ kind: 'hover', target: targetOf(span), ...hover, ...span })),
  );
  const completions: Display['completions'] = [];
  questions.forEach((question, index) => {
    const answer = compiled?.answers[index];
    if (!answer || (question.kind !== 'query' && question.kind !== 'completions')) return;
    const { text, docs, tags } = answer;
    for (const span of moved(lines[question.marker.target]!.fileIndex, answer)) {
      if (question.kind === 'query')
        quickInfo.push({ kind: 'query', target: targetOf(span), text, docs, tags, ...span });
      else completions.push({ ...span, prefix: text, entries: answer.completions ?? [] });
    }
  });

  return {
    code,
    blockLines: visible.map((line) => line.blockLine),
    diagnostics: errors.flatMap(({ file, ...error }) => moved(file, error).map((span) => ({ ...error, ...span }))),
    quickInfo: quickInfo.sort((a, b) => a.start - b.start),
    completions,
    highlights: notation.markers
      .filter(({ kind }) => kind === 'highlight')
      .flatMap(({ target, caret, length, text }) =>
        at(target, caret, Math.max(0, Math.min(length, lines[target]!.text.length - caret))).map((span) => ({
          ...span,
          ...(text && { text }),
        })),
      ),
    tags: notation.tags
      .filter(({ line }) => !notation.cut.has(line))
      .map(({ name, text, line }) => ({ name, text, afterLine: shown.filter((index) => index < line).length })),
  };
}

/** What `@showEmit` shows in the place of the code, if the compiler made that file. */
export function emittedDisplay(
  { notation }: Sample,
  emitted: Record<string, string>,
): (Display & { displayLang: string }) | undefined {
  const name = notation.emittedFile ?? Object.keys(emitted).find((each) => /^index\.[cm]?jsx?$/.test(each));
  if (name === undefined || !Object.hasOwn(emitted, name)) return undefined;
  const code = emitted[name]!;
  const displayLang = name.endsWith('.map') ? 'json' : name.slice(name.lastIndexOf('.') + 1);
  const blockLines = code.split('\n').map(() => null);
  return { code, displayLang, blockLines, diagnostics: [], quickInfo: [], completions: [], highlights: [], tags: [] };
}

/** The verdicts on value claims, each with its place in the code that readers see. */
export function displayedValues(values: JudgedValue[], { lines }: Sample, shown: number[]): SampleResult['values'] {
  return values.map(({ ending: { lineIndex, column, length }, ...value }) => {
    const above = shown.reduce((sum, index) => sum + (index < lineIndex ? withSign(lines[index]!).length + 1 : 0), 0);
    const start = above + (lines[lineIndex]!.gutter?.length ?? 0) + column;
    return { ...value, span: shown.includes(lineIndex) ? { start, length } : null };
  });
}
