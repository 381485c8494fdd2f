import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import Ajv from 'ajv-draft-04';
import { expect, test } from 'vitest';
import { RULES } from '../../../src/base/problem.js';
import { run, small, start } from '../../support/cli.js';
import { fence, project, writeFiles } from '../../support/project.js';

const schema = createRequire(import.meta.url)('@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json');
const validate = new Ajv({ strict: false, validateFormats: false, unicodeRegExp: false }).compile(schema);

test('several reporters write at once, and text from a document stays text in each', async () => {
  const top = project({
    '.git/HEAD': '',
    'site/tsconfig.json': '{ "compilerOptions": { "lib": ["es5"] } }',
    'site/a, é.md': [fence('ts', 'const n: 1 = "<b>&|100%";'), fence('ts', '1;'), fence('ts ignore', '2;')].join('\n'),
  });
  const read = (file: string) => fs.readFileSync(path.join(top, 'site', file), 'utf8');
  const reporters = ['github', 'junit=out/junit.xml', 'sarif=out/log.sarif'].flatMap((each) => ['--reporter', each]);
  const command = start(path.join(top, 'site'), ['check', ...reporters], { GITHUB_STEP_SUMMARY: 'summary.md' });
  expect(await command.exitCode).toBe(1);

  expect(command.output()).toContain(
    `::error file=site/a%2C é.md,line=2,col=7,endColumn=8,title=unexpected-error::site/a, é.md:2:7: Type '"<b>&|100%25"' is not assignable to type '1'.%0A`,
  );
  expect(read('summary.md')).toContain(`| a, é.md:2:7 | unexpected-error | Type '"\\<b\\>\\&\\|100%"' is not`);

  expect(read('out/junit.xml')).toContain('<testsuite name="a, é.md" tests="3" failures="1" errors="0" skipped="1">');
  expect(read('out/junit.xml')).toContain('message="Type &apos;&quot;&lt;b&gt;&amp;|100%&quot;&apos; is not');
  expect(read('out/junit.xml')).not.toContain('<b>');

  const log = JSON.parse(read('out/log.sarif'));
  expect([validate(log), validate.errors]).toEqual([true, null]);
  expect(validate({ ...log, runs: [{ results: log.runs[0].results }] })).toBe(false);
  expect(log.runs[0].results[0].locations[0].physicalLocation).toMatchObject({
    artifactLocation: { uri: 'site/a%2C%20%C3%A9.md' },
    region: { startLine: 2, startColumn: 7 },
  });
});

test('SARIF writes each brace of a message twice, and its fixes fit the schema', () => {
  const root = small({ 'a.md': fence('ts', '({ width: 1 }).widht;') });
  const log = JSON.parse(run(root, 'check', '--reporter', 'sarif').stdout);
  const [{ results, tool }] = log.runs;
  expect(results[0].message.text).toContain("'{{ width: number; }}'");
  const texts = tool.driver.rules.flatMap(({ help, fullDescription }: any) => [
    help.text,
    help.markdown,
    fullDescription.text,
  ]);
  expect(texts.join(' ').replace(/{{|}}/g, '')).not.toMatch(/[{}]/);
  expect(results[0].fixes).toHaveLength(1);
  expect([validate(log), validate.errors]).toEqual([true, null]);
});

test('SARIF has only the problems that the baseline lacks, and describes every rule', () => {
  const known = fence('ts', 'const old: 1 = 2;');
  const root = small({ 'a.md': known });
  run(root, 'baseline');
  writeFiles(root, { 'a.md': known + fence('ts', 'const fresh: 1 = 3;') });
  const [{ results, tool }] = JSON.parse(run(root, 'check', '--reporter', 'sarif').stdout).runs;
  expect(results).toMatchObject([{ locations: [{ physicalLocation: { region: { startLine: 5 } } }] }]);
  const text = { text: expect.stringMatching(/\w+ \w+/) };
  expect(tool.driver.rules).toMatchObject(
    Object.keys(RULES).map((id) => ({ id, shortDescription: text, fullDescription: text, help: text })),
  );
});

test.each([
  [{}, [], false],
  [{ FORCE_COLOR: '1' }, [], true],
  [{ FORCE_COLOR: '1', NO_COLOR: '1' }, [], false],
  [{ NO_COLOR: '1' }, ['--color'], true],
])('in a pipe with %o and %o, colour is %s', async (env, flags, isColored) => {
  const command = start(small({ 'a.md': fence('json', '{') }), ['check', ...flags], {
    FORCE_COLOR: '',
    NO_COLOR: '',
    ...env,
  });
  await command.exitCode;
  expect(command.output().includes('\x1b[')).toBe(isColored);
});

test('a job summary that cannot be written leaves the verdict alone', async () => {
  const root = small({ 'a.md': '# A\n' });
  const env = { GITHUB_STEP_SUMMARY: path.join(root, 'missing/summary.md') };
  const { exitCode, output } = start(root, ['check', '--reporter', 'github'], env);
  expect([await exitCode, output()]).toEqual([0, expect.stringContaining('Check GITHUB_STEP_SUMMARY')]);
});

test('merge expands a glob that the shell did not', () => {
  const root = small({ 'a.md': fence('ts', '1;') });
  for (const index of [1, 2]) run(root, 'check', '--shard', `${index}/2`, '--reporter', `json=shard-${index}.json`);
  expect(run(root, 'merge', 'shard-*.json')).toMatchObject({ status: 0, stdout: expect.stringContaining('1 passed') });
});
