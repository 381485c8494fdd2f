// Lists the problems of a report, sorted and without duplicates.
import { groupBy } from '../../base/group-by.js';
import { identityOf, isFolded, type Problem } from '../../base/problem.js';
import type { Report } from '../../engine/report.js';

/** Every problem of a report once, file by file, in reading order. */
export function problemsOf({ problems, samples }: Pick<Report, 'problems' | 'samples'>): Problem[] {
  const all = [...problems, ...samples.flatMap((sample) => sample.problems)];
  const distinct = new Map(all.map((problem) => [identityOf(problem), problem])).values();
  return [...groupBy(distinct, ({ file }) => file)]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .flatMap(([, inFile]) => inFile.sort((a, b) => a.line - b.line || a.column - b.column));
}

/** Those that the baseline does not list, and that are not folded away. */
export function newProblemsOf(report: Report): Problem[] {
  return problemsOf(report).filter((problem) => !problem.known && !isFolded(problem));
}

/** The possible errors that do not fail the gate. */
export function foldedProblemsOf(report: Report): Problem[] {
  return problemsOf(report).filter(isFolded);
}
