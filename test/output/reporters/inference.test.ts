import { expect, test } from 'vitest';
import { problem, type Severity } from '../../../src/base/problem.js';
import type { Report } from '../../../src/engine/report.js';
import { summarize } from '../../../src/engine/summary.js';
import { github, jobSummary } from '../../../src/output/reporters/github.js';
import { junit } from '../../../src/output/reporters/junit.js';
import { literateTs } from '../../../src/output/reporters/literate-ts.js';
import { sarif } from '../../../src/output/reporters/sarif.js';
import { text } from '../../../src/output/reporters/text.js';

const context = { root: process.cwd() };

function reportWith(severity: Severity): Report {
  const sample = (line: number, context: string, checksTypes = true) => ({
    id: `a.md#${line}`,
    file: 'a.md',
    line,
    status: line > 2 && severity === 'error' ? 'failed' : 'passed',
    inference: { context, checksTypes },
    problems:
      line > 2 ? [{ ...problem('possible-error', { file: 'a.md', line, column: 1 }, 'Doubtful.'), severity }] : [],
  });
  const samples: any[] = [
    sample(1, 'whole', false),
    sample(2, 'supplied'),
    sample(3, 'supplied'),
    sample(4, 'assumed'),
  ];
  const summary = { ...summarize(samples), unchecked: {} };
  return { version: 1, typescript: '6.0.3', infer: true, summary, problems: [], links: [], samples };
}

test('the text says how samples were checked, and counts possible errors on one line', () => {
  expect(text(reportWith('warning'), context).split('\n')).toEqual([
    '✔ 4 samples: 4 passed',
    '  Inferred: 1 checked whole, 2 with supplied context, 1 with assumed names (1 in JavaScript or JSON)',
    '  2 possible errors are not shown. To see them, add --all.',
    '  TypeScript 6.0.3',
    '',
  ]);
});

test('a first run also lists a possible error that looks like a typo', () => {
  const report = reportWith('warning');
  report.samples[3].problems[0].message = "Did you mean 'pour'?";
  const output = text(report, { ...context, likeliestFirst: true });
  expect(output).toMatch(/Did you mean 'pour'[^]*1 possible error is not shown/);
  expect(output).not.toContain('Doubtful.');
  expect(text(report, context)).not.toContain('Did you mean');
});

test('--all unfolds possible errors', () => {
  const output = text(reportWith('warning'), { ...context, all: true });
  expect(output.match(/warning possible-error/g)).toHaveLength(2);
  expect(output).not.toContain('not shown');
});

test.each(Object.entries({ text, github, jobSummary, sarif, junit, literateTs }))(
  '%s lists a possible error only when it fails the gate',
  (_, reporter) => {
    expect(reporter(reportWith('warning'), context)).not.toContain('Doubtful.');
    expect(reporter(reportWith('error'), context)).toContain('Doubtful.');
  },
);
