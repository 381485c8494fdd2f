import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { baselineOffer } from '../../src/cli/init/baseline-offer.js';
import { chooseChecking } from '../../src/cli/init/choice.js';
import { spreadEvenly } from '../../src/cli/init/trial.js';
import { run } from '../support/cli.js';
import { kettleProject } from '../support/kettle.js';
import { fence, project } from '../support/project.js';

const CONFIG = 'code-samples.config.json';
const read = (root: string, file: string) => fs.readFileSync(path.join(root, file), 'utf8');

test.each([
  ['docs that lean on context', [400, 0, 0], [80, 60, 2], false, { infer: true }, 'Tried 80 of 400'],
  ['a book with a few failures', [80, 0, 0], [80, 5, 1], false, {}, 'Leaving "infer" off'],
  ['mistakes that inference finds too', [4, 0, 0], [4, 3, 3], false, {}, '3 failed as written, and 3 with'],
  ['mostly JavaScript', [2, 9, 0], [2, 0, 0], false, { infer: true }, '9 of 11 code blocks'],
  ['marked fences', [10, 0, 8], [2, 2, 0], true, { select: 'marked' }, 'uses twoslash'],
  ['twoslash that is hardly used', [50, 0, 1], [49, 40, 0], true, { infer: true }, 'Turning "infer" on'],
])('the choice for %s', async (_, [typescript, javascript, marked], trial, usesTwoslash, options, reason) => {
  const [tried, failedAsWritten, failedWithInference] = trial;
  const runTrial = async () => ({ tried, failedAsWritten, failedWithInference });
  expect(await chooseChecking({ typescript, javascript, marked, runTrial }, usesTwoslash)).toEqual({
    options,
    reason: expect.stringContaining(reason),
  });
});

test('the part that is tried comes from all over the site', () => {
  expect(spreadEvenly([...'abcdefghi'], 3)).toEqual(['a', 'd', 'g']);
  expect(spreadEvenly([...'ab'], 3)).toEqual(['a', 'b']);
});

test.each([
  [{ infer: false }, 0, undefined],
  [{ infer: true, baseline: 'known.json' }, 0, undefined],
  [{ infer: true }, 0, "Record the library's names in a baseline"],
  [{ infer: false }, 2, 'Record 2 failures in a baseline'],
])('with %o and %i failures, the offer of a baseline is %s', (config, failures, question) => {
  expect(baselineOffer(config, failures)?.question.split(',')[0]).toBe(question);
});

test('init turns inference on in an existing config file, and shows the real mistake first', () => {
  const root = kettleProject({
    [CONFIG]: '{\r\n\t// Ours.\r\n\t"workers": 1\r\n}\r\n',
    'a.md': ['boil(1);', 'boil(2);', 'boil(1, 2;', 'boil(3, 4;', 'boil(3).minutes;']
      .map((code) => fence('ts', code))
      .join(''),
  });
  const { status, stdout, stderr } = run(root, 'init');
  expect(status).toBe(1);
  expect(stdout).toContain('Tried 5 TypeScript samples: 5 failed as written, and 3 with inference.');
  expect(/^a\.md:\d+/m.exec(stdout)![0]).toBe('a.md:14');
  expect(stderr).toContain('code-samples baseline');
  expect(read(root, CONFIG)).toBe(
    '{\r\n\t// Ours.\r\n\t"workers": 1,\r\n\t"infer": true,\r\n\t"apiDrift": true\r\n}\r\n',
  );
  expect(run(root, 'init', '--dry-run').stdout).toBe('There is nothing to change.\n');
});

test('a dry run tries the docs, and neither runs nor writes anything', () => {
  const root = kettleProject({
    'a.md': fence('ts run', 'boil;', "(await import('node:fs')).writeFileSync('ran.txt', '');"),
  });
  const before = fs.readdirSync(root);
  expect(run(root, 'init', '--dry-run').stdout).toContain('+  "infer": true');
  expect(fs.readdirSync(root)).toEqual(before);
});

test('--no-infer wins over the config file, and only then is inference suggested', () => {
  const root = kettleProject({
    [CONFIG]: '{ "infer": true }',
    'a.md': fence('ts', 'boil(1);') + fence('ts twoslash', 'one;') + fence('ts twoslash', 'two;'),
  });
  const [on, off] = [run(root, 'check').stdout, run(root, 'check', '--no-infer').stdout];
  expect(on).toContain('2 problems come from names');
  expect(on).not.toContain('--infer');
  expect(off).toMatch(/3 problems come from names.*\n {2}Run with `--infer`/);
});

test("at a workspace's root, init names the library and leaves out what is not its docs", () => {
  const root = project({
    'package.json': '{ "private": true, "workspaces": ["packages/*"] }',
    'packages/pot/package.json': '{ "name": "@tea/pot", "exports": "./dist/index.js" }',
    'packages/pot/src/index.ts': 'export const brew = (minutes: number) => minutes;',
    'packages/pot/CHANGELOG.md': fence('js', 'brew(;'),
    'packages/pot/HISTORY.md': 'No code here.',
    'docs/a.md': fence('js', "import { stew } from '@tea/pot';"),
  });
  const { stdout } = run(root, 'init', '--yes');
  expect(stdout).toContain("The library is this workspace's @tea/pot.");
  expect(stdout).toContain('Leaving out "**/CHANGELOG*" (1 document with code): a changelog shows the API as it was.');
  expect(stdout).toContain('1 sample: 1 failed');
  expect(JSON.parse(read(root, CONFIG))).toMatchObject({ infer: true, exclude: ['**/CHANGELOG*'] });
});
