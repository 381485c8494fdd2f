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
  expect(markKnown(problems, entriesOf([at(2)]), true)).toBe(0);
  expect(problems.map(({ known }) => known)).toEqual([true, undefined]);
});

test.each([
  { rule: 'unexpected-error', hasRun: true, fixed: 1 },
  { rule: 'unexpected-error', hasRun: false, fixed: 1 },
  { rule: 'output-mismatch', hasRun: true, fixed: 1 },
  { rule: 'output-mismatch', hasRun: false, fixed: 0 },
] as const)('a known $rule that is gone counts as $fixed fixed when hasRun is $hasRun', ({ rule, hasRun, fixed }) => {
  expect(markKnown([], entriesOf([{ ...at(2), rule }]), hasRun)).toBe(fixed);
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

test.each([
  ['ASCII', 'ab', 2],
  ['Chinese', '漢字', 4],
  ['a combining accent', 'e\u0301', 1],
  ['a flag', '🇯🇵', 2],
  ['an emoji with a skin tone', '👍🏽', 2],
])('the caret stands under its column after %s', (_name, text, cells) => {
  const shown = formatProblems([{ ...at(1), column: text.length + 1, frame: { firstLine: 1, lines: [`${text}x`] } }]);
  expect(shown).toContain(`│ ${' '.repeat(cells)}^`);
});
