import { groupBy } from '../base/group-by.js';
import type { Problem } from '../base/problem.js';
import type { Config } from '../config/schema.js';
import { readBaseline, type Baseline } from '../core/baseline/file.js';
import { markKnown, fixedNotices } from '../core/baseline/match.js';
import { formatOf } from '../core/documents/format.js';
import type { Draft } from '../core/results.js';

/** Marks the problems that the baseline lists, and returns notices of those that are fixed. */
export function applyBaseline(drafts: Draft[], others: Problem[], { root, run, baseline: file }: Config): string[] {
  if (file === undefined) return [];
  const baseline = readBaseline(root, file);
  const fixed = new Map<string, number>();
  const documents = new Map(drafts.map((draft) => [draft.document.file, draft]));
  for (const [file, problems] of problemsByFile(drafts, others, baseline)) {
    const amount = markKnown(problems, baseline.get(file) ?? [], run !== false);
    // A description may include a document as an example, without that document being checked.
    const isPartial = documents.has(file) ? documents.get(file)!.isPartial : formatOf(file) !== undefined;
    fixed.set(file, isPartial ? 0 : amount);
  }
  return fixedNotices(baseline, fixed, root);
}

/**
 * The problems of a check, by the file under which a baseline lists them: their document, or else their own file. Every
 * check reads API descriptions, so a listed one is there even if it has no problem now.
 */
export function problemsByFile(drafts: Draft[], others: Problem[], baseline: Baseline): Map<string, Problem[]> {
  const descriptions = [...baseline].filter(
    ([file, entries]) =>
      !formatOf(file) && (file.endsWith('.raml') || entries.some(({ rule }) => rule === 'example-mismatch')),
  );
  const byFile = new Map<string, Problem[]>(descriptions.map(([file]) => [file, []]));
  const add = (file: string, problems: Problem[]): unknown =>
    byFile.set(file, [...(byFile.get(file) ?? []), ...problems]);
  for (const draft of drafts) add(draft.document.file, problemsIn(draft));
  for (const [file, problems] of groupBy(others, (each) => each.file)) add(file, problems);
  return byFile;
}

/** A document's problems, those of its samples included. */
export function problemsIn({ problems, samples }: Draft): Problem[] {
  return [...problems, ...samples.flatMap((sample) => sample.problems)];
}

/** For a document that `update` and `fix` must leave alone. */
export function withoutFixes(draft: Draft): Draft {
  const strip = (problems: Problem[]): Problem[] => problems.map(({ fix, correction, ...problem }) => problem);
  const samples = draft.samples.map((sample) => ({ ...sample, problems: strip(sample.problems) }));
  return { ...draft, samples, problems: strip(draft.problems) };
}
