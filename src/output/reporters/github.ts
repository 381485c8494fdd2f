import type { Report } from '../../engine/report.js';
import { commonCauses } from './causes.js';
import { formatPlace, headlineOf, printable } from './problems.js';
import { pathInRepository } from './repository.js';
import { newProblemsOf } from './select.js';
import { inferenceLines, verdictOf } from './text.js';
import type { ReporterContext } from './types.js';

/** GitHub refuses a summary of more than 1 MiB. */
const MAX_ROWS = 200;
const MAX_CELL_LENGTH = 500;

const HOW_TO_SEE_FOLDED = 'run `code-samples check --all`';

/** Workflow commands, which GitHub Actions shows as annotations. */
export function github(report: Report, { root }: ReporterContext): string {
  const commands = newProblemsOf(report).map(({ severity, file, line, column, endColumn, rule, message }) => {
    const path = pathInRepository(root, file);
    const properties = Object.entries({ file: path, line, col: column, endColumn, title: rule })
      .filter(([, value]) => value !== undefined)
      .map(([name, value]) => `${name}=${String(value).replace(/[%\r\n:,]/g, encodeURIComponent)}`);
    // The log shows the message alone, and only ten annotations of a step are kept.
    const text = `${formatPlace({ file: path, line, column })}: ${message}`;
    return `::${severity} ${properties.join(',')}::${printable(text).replace(/[%\n]/g, encodeURIComponent)}`;
  });
  return [...commands, verdictOf(report), ...inferenceLines(report, HOW_TO_SEE_FOLDED), ''].join('\n');
}

/** Markdown for the job's summary page. */
export function jobSummary(report: Report): string {
  const problems = newProblemsOf(report);
  const rows = problems
    .slice(0, MAX_ROWS)
    .map((problem) => `| ${[formatPlace(problem), problem.rule, headlineOf(problem)].map(asText).join(' | ')} |`);
  const parts = [
    '## Code samples',
    verdictOf(report),
    // An indented line names modules as a document spells them, or says what to do about those.
    ...inferenceLines(report, HOW_TO_SEE_FOLDED).map((line) => (line.startsWith(' ') ? asText(line.trim()) : line)),
    ...commonCauses(problems, { suggestsInfer: !report.infer }).map(
      ({ summary, remedy }) => `> ${asText(summary)} ${remedy}`,
    ),
    rows.length > 0 && ['| Place | Rule | Problem |', '| --- | --- | --- |', ...rows].join('\n'),
    problems.length > MAX_ROWS && `The log has ${problems.length - MAX_ROWS} more.`,
  ];
  return `${parts.filter(Boolean).join('\n\n')}\n`;
}

function asText(text: string): string {
  return printable(text.slice(0, MAX_CELL_LENGTH))
    .replace(/[\\`*_[\]<>|&~$!]/g, '\\$&')
    .replaceAll('\n', ' ');
}
