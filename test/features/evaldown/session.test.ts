import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { checker, samplesOf } from '../../support/check.js';
import { run, small } from '../../support/cli.js';
import { fence, project, writeFiles } from '../../support/project.js';

const js = (code: string, output?: string, lang = 'js') =>
  fence(lang, code) + (output === undefined ? '' : `\n${fence('output', output)}`);
const page = (...parts: string[]) => parts.join('\n');
const verdicts = (samples: Awaited<ReturnType<typeof samplesOf>>) =>
  samples.map(({ status, problems }) => problems[0]?.rule ?? status);

test('a block that does not end well fails alone, and each has the whole time limit', async () => {
  const wait = js('await new Promise((resolve) => setTimeout(resolve, 1100));');
  const root = project({
    'a.md': page(
      js('const cups = 2;'),
      js('for (;;) console.log("tea");'),
      js('process.exit(3);'),
      js('await new Promise(() => {});'),
      js('Promise.reject(new Error("lost"));\nvoid 0;'),
      js('setInterval(() => {}, 10);\ncups;', '2'),
    ),
    'b.md': page(js('const pots = 1;'), js('for (;;) {}'), js('return [pots, typeof cups];', "[ 1, 'undefined' ]")),
    'c.md': page(wait, wait, wait),
  });
  expect(verdicts(await samplesOf(root, { evaldown: true, run: { timeout: 3000, output: 5000 } }))).toEqual([
    ...['passed', 'limit-exceeded', 'run-failed', 'run-failed', 'run-failed', 'passed'],
    ...['passed', 'timeout', 'passed'],
    ...['passed', 'passed', 'passed'],
  ]);
});

test('what evaldown cannot run: imports, hoisting, hidden built-ins, and TypeScript that is also checked', async () => {
  const root = small({
    'tea.mjs': 'export const kind = "green"; export default 1;',
    'a.md': page(
      js('import one, { kind } from "./tea.mjs";\nexport const URL = "a string";\nearly();\nfunction early() {}'),
      js('require("fs").existsSync("tea.mjs") && [one, kind, URL, early.name].join();', "'1,green,a string,early'"),
      js('import { absent } from "./tea.mjs";'),
      js('enum Size { Small, Large }\nconst size: Size = Size.Large;', undefined, 'ts'),
      js('return [size, Size[0]];', "[ 1, 'Small' ]", 'ts'),
      js('const wrong: string = 1;', undefined, 'ts'),
      js('const sizes: any = [size];\n\n  sizes.pour();', undefined, 'ts'),
      js('console.log("as Node prints", [1]);', 'as Node prints [ 1 ]'),
    ),
  });
  const samples = await samplesOf(root, { evaldown: true });
  expect(verdicts(samples)).toEqual([
    ...['passed', 'passed', 'run-failed'],
    ...['passed', 'passed', 'unexpected-error', 'run-failed', 'passed'],
  ]);
  expect(samples[6]!.problems[0]).toMatchObject({ line: samples[6]!.line + 2, column: 3 });
});

test('a warm run follows the setup file, its imports and earlier blocks', async () => {
  const document = (first: number) => page(js(`const first = ${first};`), js('first + second + third;', '3'));
  const setup = (second: number) => `const second = ${second}, third = require("./third.js");`;
  const files = { 'a.md': document(1), 'setup.js': setup(1), 'third.js': 'module.exports = 1;' };
  const root = project(files);
  const check = await checker(root, { evaldown: { require: 'setup.js' }, cacheDir: 'cache' });
  await check();
  expect((await check())[1]).toMatchObject({ status: 'passed', cached: true });
  for (const [output, change] of [
    ['4', { 'third.js': 'module.exports = 1 + 1;' }],
    ['5', { 'setup.js': setup(2) }],
    ['6', { 'a.md': document(2) }],
  ] as const) {
    writeFiles(root, change);
    expect((await check())[1]).toMatchObject({ status: 'failed', output });
  }
});

test('a setup file that is missing or throws is named', async () => {
  const root = project({ 'a.md': js('1;', 'no tea'), 'setup.js': 'throw new Error("no tea");' });
  await expect(samplesOf(root, { evaldown: { require: 'absent.js' } })).rejects.toThrow(
    '"absent.js", which was not found',
  );
  const [sample] = await samplesOf(root, { evaldown: { require: 'setup.js' } });
  expect(sample!.problems[0]!.message).toContain('Error: no tea (in a file of the "evaldown.require" option)');
});

test('without the option, `output:true` is read and blocks stand alone', async () => {
  const flagged = (text: string) => `Gives:\n\n<!-- evaldown output:true, skipPhantom:true -->\n\n${fence('', text)}`;
  const root = project({
    'a.md': page(
      js('throw 1;'),
      js('return 1;'),
      flagged('1'),
      js('return 1;'),
      flagged('2'),
      js('throw new Error("a");', 'a'),
    ),
  });
  expect(verdicts(await samplesOf(root))).toEqual(['passed', 'output-mismatch', 'run-failed']);
});

test('--filter, --capture, --no-run and cleanStackTrace', () => {
  const stack = `<!-- evaldown cleanStackTrace:true -->\n${fence('output', 'cold', '    at brew (/path/to/file.js:x:y)')}`;
  const root = project({
    'a.md': page(
      js('const cups = 2;'),
      js('console.log({ cups }, [cups]);', '{ cups: 2 }\n[ 2 ]', 'js id=second'),
      js('throw new Error("cold\\n    at brew (/src/a.js:1:2)");'),
      stack,
    ),
  });
  const statuses = (...args: string[]) =>
    JSON.parse(run(root, 'check', '--reporter', 'json', ...args).stdout).samples.map(({ status }: any) => status);
  expect(statuses('--capture', 'console', '--filter', 'second')).toEqual(['passed']);
  expect(statuses('--evaldown')).toEqual(['passed', 'failed', 'passed']);
  expect(statuses('--evaldown', '--no-run')).not.toContain('failed');
});

test('--target-path keeps line ends, skips a broken document, and never reads or replaces what it should not', () => {
  const root = project({ 'good.md': js('1 + 1;', '').replaceAll('\n', '\r\n'), 'broken.md': js('missing;', '') });
  for (let round = 0; round < 2; round++) {
    const { status, stderr } = run(root, 'update', '--target-path', 'out');
    expect([status, stderr]).toEqual([1, expect.stringContaining('broken.md was not written')]);
  }
  expect(fs.readdirSync(path.join(root, 'out'))).toEqual(['good.md']);
  expect(fs.readFileSync(path.join(root, 'out/good.md'), 'utf8')).toContain('-->\r\n\r\n```\r\n2\r\n```\r\n');
  expect(run(root, 'update', '--target-path', '.')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Name another'),
  });
});
