import type { Span } from '../../../base/problem.js';
import type { SampleResult } from '../../../core/checks/types.js';
import { withoutMagicComment } from '../../../core/documents/notations/magic-comments.js';
import type { Excerpt, ShownLine } from './excerpt.js';

/** Cuts the result for a whole file down to the lines that its embed shows. The verdict stays that of the file. */
export function narrow(sample: SampleResult, { shown }: Excerpt): SampleResult {
  // Emitted code has no lines of the file.
  if (sample.blockLines.every((index) => index === null)) return sample;
  const indexByLine = new Map(shown.map(({ line }, index) => [line - 1, index]));
  const kept: { row: number; from: number; to: number; newFrom: number; index: number; line: ShownLine }[] = [];
  let [from, newFrom] = [0, 0];
  sample.code.split('\n').forEach((text, row) => {
    const index = indexByLine.get(sample.blockLines[row] ?? -1);
    if (index !== undefined) {
      const line = { ...shown[index]!, text: withoutMagicComment(shown[index]!.text) };
      kept.push({ row, from, to: from + text.length, newFrom, index, line });
      newFrom += line.text.length + 1;
    }
    from += text.length + 1;
  });

  const move = <T extends Span>(spans: T[]): T[] =>
    spans.flatMap((span) => {
      const end = span.start + span.length;
      const rows = kept.filter((row) => row.from <= end && span.start <= row.to);
      const [first, last] = [rows[0], rows.at(-1)];
      if (!first || !last) return [];
      const start = first.newFrom + columnIn(first.line, span.start - first.from);
      const length = last.newFrom + columnIn(last.line, end - last.from) - start;
      return length > 0 || span.length === 0 ? { ...span, start, length } : [];
    });

  const code = kept.map(({ line }) => line.text).join('\n');
  return {
    ...sample,
    code,
    blockLines: kept.map(({ index }) => index),
    hasCutCode: sample.hasCutCode || kept.length < sample.code.trimEnd().split('\n').length,
    diagnostics: move(sample.diagnostics),
    quickInfo: move(sample.quickInfo).map((info) => ({
      ...info,
      target: code.slice(info.start, info.start + info.length),
    })),
    completions: move(sample.completions),
    highlights: move(sample.highlights),
    values: sample.values.map((value) => ({ ...value, span: (value.span && move([value.span])[0]) ?? null })),
    tags: sample.tags.flatMap((tag) => {
      const afterLine = kept.findIndex(({ row }) => row === tag.afterLine - 1) + 1;
      return afterLine > 0 ? { ...tag, afterLine } : [];
    }),
  };
}

/** Where an offset into a line as saved is in the line as shown. */
function columnIn({ column, text, renamed }: ShownLine, offset: number): number {
  const growth = renamed.reduce(
    (sum, { start, length, newLength }) => (start + length <= offset ? sum + newLength - length : sum),
    0,
  );
  return Math.max(0, Math.min(text.length, offset - (column - 1) + growth));
}
