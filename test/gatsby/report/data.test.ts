import { expect, test } from 'vitest';
import { problem } from '../../../src/base/problem.js';
import { reportData } from '../../../src/gatsby/report/data.js';

const fault = (line: number, more = {}) => ({
  ...problem('type-mismatch', { file: 'a.md', line, column: 1 }, 'Wrong.'),
  ...more,
});
const sample = (line: number, more = {}) => ({
  file: 'a.md',
  line,
  status: 'passed',
  run: 'none',
  values: [],
  problems: [],
  code: `code ${line};`.repeat(50),
  section: 'Section',
  ...more,
});
const dataOf = (samples: object[], problems: object[] = []) =>
  reportData({
    api: [],
    typescript: '6.0.3',
    problems: [],
    documents: [{ document: { file: 'a.md' }, samples, problems, links: [], unchecked: {} }],
  } as any);

test('rows are ordered by what needs attention, and each finds its detail', () => {
  const { report, files } = dataOf(
    [
      sample(1, { status: 'skipped' }),
      sample(2),
      sample(3, { run: 'off' }),
      sample(4, { problems: [fault(4, { known: true })] }),
      sample(5, { problems: [fault(5, { severity: 'warning' })] }),
      sample(6, { status: 'failed', problems: [fault(6, { known: true }), fault(6)] }),
    ],
    [fault(7)],
  );
  expect(report.rows.map(({ line, standing }) => `${line} ${standing}`)).toEqual([
    '7 failed',
    '6 failed',
    '5 warning',
    '4 known',
    '3 not-run',
    '2 passed',
    '1 skipped',
  ]);
  for (const { part, at, line } of report.rows.slice(1)) {
    expect(JSON.parse(files.get(report.parts[part]!)!)[at].code).toContain(`code ${line};`);
  }
});

test('page data grows by a short row for each sample, however many fail', () => {
  const samples = Array.from({ length: 5000 }, (_, line) =>
    sample(line, { status: 'failed', problems: [fault(line)] }),
  );
  expect(JSON.stringify(dataOf(samples).report).length / 5000).toBeLessThan(130);
});
