import { expect, test } from 'vitest';
import { toReport } from '../../../src/engine/report.js';
import { run, small } from '../../support/cli.js';
import { fence } from '../../support/project.js';
import { resultChecker } from '../../support/result-checker.js';

const uses = (...modules: string[]) =>
  modules.map((module) => fence('ts', `import { use } from '${module}';`, 'use();')).join('\n');
const kettle = '{ "name": "kettle", "exports": "./dist/gone.js" }';

test.each<[string, Record<string, string>, string[]]>([
  ['the own package', { 'package.json': kettle, 'a.md': uses('kettle', 'cups', 'cups') }, ['package.json kettle']],
  [
    'a workspace package',
    { 'package.json': '{ "workspaces": ["pkg/*"] }', 'pkg/kettle/package.json': kettle, 'a.md': uses('kettle') },
    ['pkg/kettle/package.json kettle'],
  ],
  [
    'a listed package that the docs import most',
    { 'package.json': '{ "dependencies": { "cups": "1" } }', 'a.md': uses('cups', 'cups/small', 'tray') },
    ['package.json cups'],
  ],
  ['an unknown package that they import most', { 'a.md': uses('tray', 'cups', 'cups') }, ['package.json cups']],
  [
    'no library, when only a wrong path and other packages are missing',
    {
      'package.json': '{ "name": "kettle", "exports": "./kettle.ts" }',
      'kettle.ts': 'export const use = () => {};',
      'a.md': uses('kettle', 'kettle/lid', 'cups', 'cups', 'cups'),
    },
    [],
  ],
])('warns of %s', async (_, files, expected) => {
  const { problems, summary } = toReport(await (await resultChecker(small(files), { infer: true }))());
  const warned = problems.map(({ file, message }) => `${file} ${/"(.*?)"/.exec(message)![1]}`);
  expect(warned).toEqual(expected);
  expect([summary.problemCounts.warnings, summary.unresolved[0].isLibrary]).toEqual([expected.length, !!expected[0]]);
});

test('it is the first thing that check and init say, and one file alone says it too', () => {
  const root = small({
    'package.json': kettle,
    'a.md': fence('ts', "const cups: number = 'two';"),
    'b.md': uses('kettle'),
  });
  const warning = /^package\.json:1:1 warning unresolved-library\n.*"kettle"/;
  expect(run(root, 'check', '--infer').stdout).toMatch(warning);
  const alone = run(root, 'check', '--infer', 'b.md');
  expect([alone.status, alone.stdout]).toEqual([0, expect.stringMatching(warning)]);
  expect(run(root, 'init', '--dry-run').stdout).toMatch(warning);
});
