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
  for (const draft of drafts) {
    const amount = markKnown(problemsIn(draft), baseline.get(draft.document.file) ?? [], run !== false);
    fixed.set(draft.document.file, draft.isPartial ? 0 : amount);
  }
  for (const [file, problems] of wrongExamplesIn(others, baseline)) {
    fixed.set(file, markKnown(problems, baseline.get(file) ?? [], run !== false));
  }
  return fixedNotices(baseline, fixed, root);
}

/**
 * Of the problems outside documents, a baseline can list the wrong examples of API descriptions. Gives them by file.
 * Every check reads those files, so one that the baseline lists is there even if it has no problem now.
 */
export function wrongExamplesIn(others: Problem[], baseline: Baseline): Map<string, Problem[]> {
  const isExample = ({ rule }: { rule: string }): boolean => rule === 'example-mismatch';
  const byFile = groupBy(others.filter(isExample), ({ file }) => file);
  const listed = [...baseline].filter(([, entries]) => entries.some(isExample)).map(([file]) => file);
  // A description may include a document as an example. That file's entries are the document's.
  const files = [...listed, ...byFile.keys()].filter((file) => !formatOf(file));
  return new Map(files.map((file) => [file, byFile.get(file) ?? []]));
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
