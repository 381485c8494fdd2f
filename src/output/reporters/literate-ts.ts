import path from 'node:path';
import type { Report } from '../../engine/report.js';
import { printable } from './problems.js';
import { newProblemsOf } from './select.js';
import { verdictOf } from './text.js';
import type { ReporterContext } from './types.js';

/** One line a problem, as the VS Code problem matcher in literate-ts's README reads them. */
export function literateTs(report: Report, { root }: ReporterContext): string {
  const lines = newProblemsOf(report).map(({ file, line, column, endColumn = column + 1, message }) =>
    printable(`💥 ${path.resolve(root, file)}:${line}:${column}-${endColumn}: ${message.replace(/\s*\n\s*/g, ' ')}`),
  );
  return [...lines, verdictOf(report), ''].join('\n');
}
