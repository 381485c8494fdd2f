import { escapeUTF8 } from 'entities/escape';
import { groupBy } from '../../base/group-by.js';
import { isFailure, type Problem } from '../../base/problem.js';
import type { Report } from '../../engine/report.js';
import { formatProblem, headlineOf, printable } from './problems.js';

interface Case {
  name: string;
  file: string;
  line: number;
  skipped: boolean;
  problems: Problem[];
}

/** A suite for each file, and a case for each sample and for each failure outside the samples. */
export function junit({ samples, problems }: Report): string {
  const cases = [
    ...samples.map((sample): Case => ({ ...sample, name: sample.id, skipped: sample.status === 'skipped' })),
    ...problems.filter(isFailure).map((problem): Case => {
      const { rule, file, line, column } = problem;
      return { name: `${rule} at ${line}:${column}`, file, line, skipped: false, problems: [problem] };
    }),
  ];
  const suites = [...groupBy(cases, ({ file }) => file)].flatMap(([name, inFile]) => [
    `  <testsuite${attributes({ name, ...totalsOf(inFile) })}>`,
    ...inFile.map(formatCase),
    '  </testsuite>',
  ]);
  const top = `<testsuites${attributes({ name: 'code-samples', ...totalsOf(cases) })}>`;
  return ['<?xml version="1.0" encoding="UTF-8"?>', top, ...suites, '</testsuites>', ''].join('\n');
}

function totalsOf(cases: Case[]): Record<string, number> {
  const failures = cases.filter(({ problems }) => problems.some(isFailure)).length;
  return { tests: cases.length, failures, errors: 0, skipped: cases.filter(({ skipped }) => skipped).length };
}

function formatCase({ name, file, line, skipped, problems }: Case): string {
  const start = `    <testcase${attributes({ name, classname: file, file, line })}`;
  const failures = problems.filter(isFailure);
  if (!failures[0]) return skipped ? `${start}><skipped/></testcase>` : `${start}/>`;
  const details = escapeUTF8(failures.map((problem) => formatProblem(problem)).join('\n\n'));
  const about = attributes({ type: failures[0].rule, message: headlineOf(failures[0]) });
  return `${start}>\n      <failure${about}>${details}</failure>\n    </testcase>`;
}

function attributes(values: Record<string, string | number>): string {
  return Object.entries(values)
    .map(([name, value]) => ` ${name}="${escapeUTF8(printable(String(value)))}"`)
    .join('');
}
