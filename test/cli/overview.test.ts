import { expect, test, vi } from 'vitest';
import { problem } from '../../src/base/problem.js';
import { withCorrectedAdvice } from '../../src/engine/advice.js';
import { commonCauses } from '../../src/output/reporters/causes.js';
import { formatProblems } from '../../src/output/reporters/problems.js';
import { run, small } from '../support/cli.js';
import { fence, project } from '../support/project.js';

const error = (code: number, message: string, file = 'a.md') =>
  problem('unexpected-error', { file, line: 1, column: 1 }, message, { code });

test('a long list shows its causes, its worst files and what no cause explains', () => {
  const unknown = Array.from({ length: 300 }, (_, n) => error(2304, "Cannot find name 'x'.", `${Math.min(n, 14)}.md`));
  const problems = [...unknown, error(2322, `Wrong type.${'\nBecause.'.repeat(40)}\nFix it.`, 'z.md')];
  const text = formatProblems(problems);
  expect(text.match(/unexpected-error/g)).toHaveLength(20);
  expect(text).toMatch(/Wrong type\.(\n {2}Because\.){5}\n {2}…\n {2}Fix it\./);
  expect(text).toContain('300 problems come from names');
  expect(text).toMatch(/most problems:\n {2}286 {2}14\.md\n(.*\n){9} {2}and 6 other files/);
  expect(text).toContain('Showing 20 of 301 problems. To see all, set CODE_SAMPLES_SHOW_ALL=1.');
  vi.stubEnv('CODE_SAMPLES_SHOW_ALL', '1');
  expect(formatProblems(problems).match(/unexpected-error/g)).toHaveLength(301);
  vi.unstubAllEnvs();
});

test('--all shows every problem', () => {
  const root = small({ 'a.md': fence('json', '{').repeat(60) });
  expect(run(root, 'check').stdout).toContain('Showing 20 of 60 problems. To see all, add --all.');
  expect(run(root, 'check', '--all').stdout.match(/invalid-json/g)).toHaveLength(60);
});

const installed = {
  'package.json': '{ "name": "mine", "devDependencies": { "listed": "1" } }',
  'node_modules/here/package.json': '{}',
  'node_modules/@types/node/package.json': '{}',
};

test.each([
  ['here/gone', 'an installed package does not offer (here/gone)'],
  ['mine/sub', 'your own package'],
  ['listed', 'package.json lists, but that are not installed (listed)'],
  ['components/button', 'not among your dependencies (components)'],
  ['node:fs', "Node's types"],
])('nobody is told to install %s', (specifier, cause) => {
  const missing = error(2307, `Cannot find module '${specifier}'.`, 'docs/a.md');
  const [{ summary, remedy } = { summary: '', remedy: '' }] = commonCauses([missing, missing], {
    root: project(installed),
  });
  expect(summary).toContain(cause);
  expect(remedy).not.toContain('npm install');
});

test("the compiler's advice to install types stands only where they are missing", () => {
  const advice =
    'Do you need to install type definitions for node? Try `npm i --save-dev @types/node` and then add it.';
  const found = error(2591, `Cannot find name 'process'. ${advice}\nFix it.`);
  expect(withCorrectedAdvice(found, project()).message).toContain(advice);
  expect(withCorrectedAdvice(found, project(installed)).message).toBe(
    `Cannot find name 'process'. @types/node is installed: list "node" in the compiler option "types".\nFix it.`,
  );
});
