import type { Report } from '../engine/report.js';
import { groupBy } from '../group-by.js';
import type { Problem } from '../problem.js';

/** The same for a problem that several samples or runs share. */
export function identityOf({ file, line, column, rule, message }: Problem): string {
  return [file, line, column, rule, message].join('\0');
}

/** Every problem of a report once, file by file, in reading order. */
export function problemsOf({ problems, samples }: Pick<Report, 'problems' | 'samples'>): Problem[] {
  const all = [...problems, ...samples.flatMap((sample) => sample.problems)];
  const distinct = new Map(all.map((problem) => [identityOf(problem), problem])).values();
  return [...groupBy(distinct, ({ file }) => file)]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .flatMap(([, inFile]) => inFile.sort((a, b) => a.line - b.line || a.column - b.column));
}

/** Those that the baseline does not list. */
export function newProblemsOf(report: Report): Problem[] {
  return problemsOf(report).filter(({ known }) => !known);
}
