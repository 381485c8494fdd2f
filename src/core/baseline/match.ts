// Matches today's problems against the baseline's known failures.
import fs from 'node:fs';
import path from 'node:path';
import { groupBy } from '../../base/group-by.js';
import { count } from '../../base/plural.js';
import { identityOf, isFailure, type Problem, type Rule } from '../../base/problem.js';
import { keyOf, type Baseline, type BaselineEntry } from './file.js';

const MAX_SOURCE_LENGTH = 120;
const MAX_LISTED_FILES = 5;

const FOUND_BY_RUNNING: string[] = [
  'output-mismatch',
  'run-failed',
  'value-mismatch',
  'timeout',
  'limit-exceeded',
  'outdated-region',
] satisfies Rule[];

/** A check that runs nothing cannot tell that such a failure is fixed. */
export function isFoundByRunning({ rule }: BaselineEntry): boolean {
  return FOUND_BY_RUNNING.includes(rule);
}

function toEntry({ rule, code, frame, line }: Problem): Omit<BaselineEntry, 'count'> {
  const source = frame?.lines[line - frame.firstLine] ?? '';
  return { rule, code, source: source.trim().replace(/\s+/g, ' ').slice(0, MAX_SOURCE_LENGTH) };
}

/** Groups failures by baseline key. Within a group, a failure that several samples share counts once. */
function groupFailures(problems: Problem[]): Map<string, Problem[][]> {
  const distinct = groupBy(problems.filter(isFailure), identityOf).values();
  return groupBy(distinct, ([first]) => keyOf(toEntry(first!)));
}

/** The entries for a document's problems. */
export function entriesOf(problems: Problem[]): BaselineEntry[] {
  return [...groupFailures(problems).values()].map((group) => ({ ...toEntry(group[0]![0]!), count: group.length }));
}

/** Sets `known` on the problems that the entries cover. Returns how many listed failures no longer occur. */
export function markKnown(problems: Problem[], entries: BaselineEntry[], hasRun: boolean): number {
  if (entries.length === 0) return 0;
  const groups = groupFailures(problems);
  return entries.reduce((fixed, entry) => {
    const covered = groups.get(keyOf(entry))?.splice(0, entry.count) ?? [];
    for (const problem of covered.flat()) problem.known = true;
    return hasRun || !isFoundByRunning(entry) ? fixed + entry.count - covered.length : fixed;
  }, 0);
}

/** Notices about entries that can be pruned: those in `fixed`, and those of deleted documents. */
export function fixedNotices(baseline: Baseline, fixed: Map<string, number>, root: string): string[] {
  const files = [...baseline].flatMap(([file, entries]) => {
    const ifDeleted = fs.existsSync(path.resolve(root, file))
      ? 0
      : entries.reduce((sum, entry) => sum + entry.count, 0);
    const amount = fixed.get(file) ?? ifDeleted;
    return amount > 0 ? { file, amount } : [];
  });
  if (files.length === 0) return [];
  const total = files.reduce((sum, { amount }) => sum + amount, 0);
  const names =
    files
      .slice(0, MAX_LISTED_FILES)
      .map(({ file }) => file)
      .join(', ') + (files.length > MAX_LISTED_FILES ? ', …' : '');
  return [
    `The baseline lists ${count(total, 'fixed failure')} (${names}). Run \`code-samples baseline --prune\` to shrink it.`,
  ];
}
