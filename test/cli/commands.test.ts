import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { run, small, start } from '../support/cli.js';
import { fence, writeFiles } from '../support/project.js';

test("exit codes, and a reporter for literate-ts's problem matcher", () => {
  const root = small({ 'good.md': fence('ts', '1;'), 'bad.md': fence('ts', 'nope;') });
  expect(run(root, 'check', 'good.md').status).toBe(0);
  expect(run(root, 'check')).toMatchObject({ status: 1, stdout: expect.stringContaining('bad.md:2:1') });
  expect(run(root, 'check', '--reporter', 'literate-ts').stdout).toMatch(/^💥 .*bad\.md:2:1-\d+: Cannot find name/m);
  expect(run(root, 'check', '--nonsense').status).toBe(2);
  expect(run(root, 'check', 'absent.md').status).toBe(2);
  writeFiles(root, { 'code-samples.config.json': '{\n"selcet": "all" }' });
  expect(run(root, 'check')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/json:2: .*Did you mean "select"/),
  });
});

test.each(['utf8', 'utf16le'] as const)('update rewrites claims and nothing else in %s', (encoding) => {
  const document = (type: string, output: string, underline: string[]) =>
    Buffer.from(
      [
        '\uFEFFCafé',
        '',
        '> ```ts',
        '> const o = { a: 1 };',
        `> //    ^? const o: ${type}`,
        '> ```',
        '',
        '```js',
        'console.log(2);',
        '```',
        '',
        '```output',
        output,
        '```',
        '',
        '```ts',
        'let n = nope;',
        ...underline,
        '```',
      ].join('\r\n'),
      encoding,
    );
  const type = '{\r\n> //           a: number;\r\n> //       }';
  const root = small({ 'a.md': document('string', '1', []) });
  const saved = () => fs.readFileSync(path.join(root, 'a.md')).toString(encoding);
  expect(run(root, 'update', '--dry-run').stdout).toContain('+2');
  expect(saved()).toBe(document('string', '1', []).toString(encoding));
  for (let round = 0; round < 2; round++) {
    run(root, 'update');
    expect(saved()).toBe(document(type, '2', []).toString(encoding));
  }
  run(root, 'update', '--accept-errors');
  expect(saved()).toBe(document(type, '2', ["//      ~~~~ Cannot find name 'nope'."]).toString(encoding));
  expect(run(root, 'check').status).toBe(0);
});

test('update writes no underline where it would be text', () => {
  const text = fence('ts', '`${nope}', '`;') + fence('tsx', '<>', '  {nope}', '</>;');
  const root = small({ 'a.md': text });
  run(root, 'update', '--accept-errors');
  expect(fs.readFileSync(path.join(root, 'a.md'), 'utf8')).toBe(text);
});

test('a baseline lets only new problems fail', () => {
  const root = small({ 'a.md': fence('ts', 'nope;') });
  run(root, 'baseline');
  writeFiles(root, { 'a.md': `Words.\n\n${fence('ts', 'nope;')}` });
  expect(run(root, 'check').status).toBe(0);
  writeFiles(root, { 'a.md': `${fence('ts', 'nope;')}\n${fence('ts', 'other;')}` });
  expect(run(root, 'check').status).toBe(1);
});

test('merged shards give the report of one run', () => {
  const root = small(Object.fromEntries(['a', 'b', 'c', 'd'].map((name) => [`${name}.md`, fence('ts', `${name};`)])));
  for (const shard of [1, 2])
    run(root, 'check', '--no-cache', '--shard', `${shard}/2`, '--reporter', `json=${shard}.json`);
  const whole = JSON.parse(run(root, 'check', '--no-cache', '--reporter', 'json').stdout);
  expect(JSON.parse(run(root, 'merge', '1.json', '2.json', '--reporter', 'json').stdout)).toEqual(whole);
  expect(run(root, 'merge', '1.json').status).toBe(2);
});

test('compare lists only what another compiler changes', () => {
  const root = small({
    'a.md': fence('ts', '1;'),
    'b.md': fence('ts twoslash', '// @target: es5', '// @errors: 18028', 'class A { #a = 1 }'),
  });
  const { stdout } = run(root, 'compare', '--to', path.resolve('node_modules/typescript-native'));
  expect(stdout).toContain('b.md');
  expect(stdout).not.toContain('a.md');
});

test('watch mode follows an imported file', async () => {
  const root = small({ 'a.md': fence('ts', "import { a } from './a';"), 'a.ts': 'export const a = 1;' });
  const { output } = start(root, ['check', '--watch']);
  await expect.poll(output, { timeout: 60_000 }).toContain('1 passed');
  writeFiles(root, { 'a.ts': 'export {};' });
  await expect.poll(output, { timeout: 60_000 }).toContain('has no exported member');
});

test.each([
  ['docs/**/*.md', 'docs/b.md'],
  ['docs', 'docs/.guide/b.md'],
  ['later.md', 'later.md'],
])('watch mode on %s finds a new %s, and then a new baseline', async (given, file) => {
  const root = small({ 'docs/a.md': '# A\n' });
  const { output } = start(root, ['check', '--watch', given]);
  await expect.poll(output, { timeout: 60_000 }).toContain('Watching');
  writeFiles(root, { [file]: fence('ts', 'nope;') });
  await expect.poll(output, { timeout: 60_000 }).toContain(`${file}:2:1`);
  run(root, 'baseline');
  await expect.poll(output, { timeout: 60_000 }).toContain('1 known problem');
});

test('watch mode does not start with a bad flag', () => {
  expect(run(small({}), 'check', '--watch', '--reporter', 'nope').status).toBe(2);
});

test('compile --watch follows an empty folder and the options', async () => {
  const root = small({ 'doc/.keep': '', 'say.js': "console.log('hi');" });
  const { output } = start(root, ['compile', 'doc', '-o', 'out.md', '--watch']);
  await expect.poll(output, { timeout: 60_000 }).toContain('Watching');
  writeFiles(root, { 'doc/a.md': '%FORK say%\n' });
  await expect.poll(output, { timeout: 60_000 }).toContain('Wrote out.md');
  writeFiles(root, { 'code-samples.config.json': '{ "run": false }' });
  await expect.poll(output, { timeout: 60_000 }).toContain('running code is off');
});
