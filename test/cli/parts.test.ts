import { expect, test } from 'vitest';
import { applyEdits } from '../../src/base/edits.js';
import { problem } from '../../src/base/problem.js';
import { entriesOf, markKnown } from '../../src/core/baseline/match.js';
import { formatProblems } from '../../src/output/reporters/problems.js';

const at = (line: number) => ({
  ...problem('unexpected-error', { file: 'a.md', line, column: 1 }, "Cannot find name 'x'.", { code: 2304 }),
  frame: { firstLine: line, lines: ['x;'] },
});

test('a baseline covers moved failures, but not one more', () => {
  const problems = [at(7), at(9)];
  expect(markKnown(problems, entriesOf([at(2)]))).toBe(0);
  expect(problems.map(({ known }) => known)).toEqual([true, undefined]);
  expect(markKnown([], entriesOf([at(2)]))).toBe(1);
});

test('edits keep the byte-order mark and mixed line ends', () => {
  const edit = { file: 'a', line: 1, column: 1, endLine: 1, endColumn: 2, text: 'x\ny' };
  expect(applyEdits('\uFEFFa\r\nb\n', [edit])).toBe('\uFEFFx\r\ny\r\nb\n');
});

test('problems have frames, and a shared cause is said once', () => {
  const text = formatProblems([at(2), at(4)]);
  expect(text).toContain("a.md:2:1 error unexpected-error\n  Cannot find name 'x'.\n\n  > 2 │ x;\n      │ ^");
  expect(text.match(/Common cause/g)).toHaveLength(1);
});
