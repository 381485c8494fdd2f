import type { Problem } from '../base/problem.js';
import type { Config } from '../config/schema.js';
import { readBaseline } from '../core/baseline/file.js';
import { markKnown, fixedNotices } from '../core/baseline/match.js';
import type { Draft } from '../core/results.js';

/** Marks the problems that the baseline lists, and returns notices of those that are fixed. */
export function applyBaseline(drafts: Draft[], { root, run, baseline: file }: Config): string[] {
  if (file === undefined) return [];
  const baseline = readBaseline(root, file);
  const fixed = new Map<string, number>();
  for (const draft of drafts) {
    const amount = markKnown(problemsIn(draft), baseline.get(draft.document.file) ?? [], run !== false);
    fixed.set(draft.document.file, draft.isPartial ? 0 : amount);
  }
  return fixedNotices(baseline, fixed, root);
}

/** A document's problems, those of its samples included. */
export function problemsIn({ problems, samples }: Draft): Problem[] {
  return [...problems, ...samples.flatMap((sample) => sample.problems)];
}

/** For a document that `code-samples update` must leave alone. */
export function withoutFixes(draft: Draft): Draft {
  const strip = (problems: Problem[]): Problem[] => problems.map(({ fix, ...problem }) => problem);
  const samples = draft.samples.map((sample) => ({ ...sample, problems: strip(sample.problems) }));
  return { ...draft, samples, problems: strip(draft.problems) };
}
