import { spawn, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { distPath } from '../../../src/base/paths.js';
import { fence, project, writeFiles } from '../../support/project.js';

const MAIN = distPath('cli/main.js');
const run = (cwd: string, ...args: string[]) =>
  spawnSync(process.execPath, [MAIN, ...args], { cwd, encoding: 'utf8', env: { ...process.env, NO_COLOR: '1' } });
const read = (root: string, name: string) => fs.readFileSync(path.join(root, name), 'utf8');

const example = (last: string) =>
  [
    "import { greet } from '../src'; export { greet };",
    'export function main() {',
    '  // tag::call[]',
    "  const text = greet('you');",
    '  // end::call[]',
    `  return ${last};`,
    '}',
    '',
  ].join('\n');

const FILES = {
  'package.json': '{ "name": "greeter" }',
  'tsconfig.json': '{ "compilerOptions": { "strict": true, "lib": ["es5"], "types": [] } }',
  'src/index.ts': 'export const greet = (name: string): string => name;\n',
  'example/index.ts': example('text'),
};

test('an embed is checked whole where it lives, and shows its part with hovers', () => {
  const root = project({
    ...FILES,
    'docs/deep/a.md': fence('ts file=../../example/index.ts lines=1,4'),
    'docs/b.adoc': '[source,ts]\n----\ninclude::../example/index.ts[tag=call]\n----\n',
  });
  const report = () => JSON.parse(run(root, 'check', '--reporter', 'json').stdout);
  const hoversOf = ({ code, quickInfo }) =>
    quickInfo.map(({ start, length, text }) => [code.slice(start, start + length), text.split('\n')[0]]);

  const [included, embedded] = report().samples;
  expect(included).toMatchObject({ status: 'passed', code: "const text = greet('you');" });
  expect(hoversOf(included)).toEqual([
    ['text', 'const text: string'],
    ['greet', expect.stringContaining('name: string')],
  ]);
  expect(embedded).toMatchObject({
    status: 'passed',
    code: "import { greet } from 'greeter'; export { greet };\n  const text = greet('you');",
  });
  expect(hoversOf(embedded).map(([target]) => target)).toEqual(['greet', 'greet', 'text', 'greet']);

  writeFiles(root, { 'example/index.ts': example('txt') });
  const failed = {
    status: 'failed',
    diagnostics: [],
    problems: [{ rule: 'unexpected-error', file: 'example/index.ts', line: 6, column: 10 }],
  };
  expect(report().samples).toMatchObject([failed, failed]);
});

test('check reports an outdated region, and update rewrites it alone', () => {
  const readme = (body: string) =>
    `Mine.  \r\n\r\n<!-- code-samples:begin embed file=example/index.ts#call -->\r\n${body}<!-- code-samples:end embed -->\r\nMine too`;
  const root = project({ ...FILES, 'README.md': readme('```ts\r\nstale(\r\n```\r\n') });
  expect(run(root, 'check')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('README.md:3:1 error outdated-region'),
  });
  expect(run(root, 'update').status).toBe(0);
  expect(read(root, 'README.md')).toBe(readme("\r\n```ts\r\nconst text = greet('you');\r\n```\r\n\r\n"));
});

test('one update is enough when one change brings another', () => {
  const root = project({
    ...FILES,
    'a.ts': 'export const a = 1;\n//           ^? string\n',
    'README.md': '<!-- code-samples:begin embed file=a.ts -->\n<!-- code-samples:end embed -->\n',
  });
  expect(run(root, 'update')).toMatchObject({ status: 0, stdout: 'Updated 2 files.\n' });
  expect(read(root, 'README.md')).toContain(fence('ts', 'export const a = 1;', '//           ^? 1'));
});

test('update ends, and fails, when a program never prints the same', () => {
  const root = project({ 'roll.js': 'console.log(Math.random());', 'a.md': fence('text fork=roll.js nocache', '2') });
  expect(run(root, 'update')).toMatchObject({ status: 1, stdout: expect.stringContaining('outdated-region') });
});

test('update does not repeat a fix that did not help', () => {
  const root = project({ ...FILES, 'a.md': fence('ts', '`${nope}', '`;') });
  run(root, 'update', '--accept-errors');
  expect(read(root, 'a.md').split('Cannot find name').length - 1).toBeLessThanOrEqual(1);
});

test('compile verifies its result, and a failure leaves the old one', () => {
  const root = project({ ...FILES, 'doc/index.md': '%EXAMPLE: example/index.ts#call%\n\n%~%\n' });
  const compile = (...flags: string[]) => run(root, 'compile', 'doc', '-o', 'README.md', ...flags);
  expect(compile('--check').status).toBe(1);
  expect(compile()).toMatchObject({ status: 0, stdout: 'Wrote README.md.\n' });
  const written = read(root, 'README.md');
  expect(written).toContain(fence('ts file="./example/index.ts#call"', "const text = greet('you');"));
  expect(read(root, '.documentary/section-breaks/0.svg')).toMatch(/^<svg /);
  expect(compile('--check').status).toBe(0);

  writeFiles(root, { 'doc/more.md': `<!-- gone -->\n\n${fence('ts', 'const n: number = "";')}` });
  expect(compile()).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('doc/more.md:4:7 error unexpected-error'),
  });
  expect(read(root, 'README.md')).toBe(written);
});

test('compile fills the regions of its result', () => {
  const region = (body: string) => `<!-- code-samples:begin toc -->\n${body}<!-- code-samples:end toc -->\n`;
  const root = project({ 'doc/index.md': region('old\n'), 'doc/more.md': '## More\n' });
  expect(run(root, 'compile', 'doc').stdout).toBe(`${region('\n- [More](#more)\n\n')}\n## More\n`);
});

test.each([
  ['a.md', '<!-- code-samples:begin toc -->\n<!-- code-samples:end toc -->'],
  ['a.mdx', '{/* code-samples:begin toc */}\n{/* code-samples:end toc */}'],
])("a table of contents in %s links to a heading's own id", (name, region) => {
  const root = project({ [name]: `${region}\n\n## Custom {#own}\n` });
  run(root, 'update');
  expect(read(root, name)).toContain('- [Custom](#own)');
});

test('compile --watch follows what a program reads', async () => {
  const root = project({
    'a.md': '%FORK say%\n',
    'say.cjs': "console.log(require('./word.json'));",
    'word.json': '"one"',
  });
  const child = spawn(process.execPath, [MAIN, 'compile', 'a.md', '-o', 'out.md', '--watch'], {
    cwd: root,
    stdio: 'ignore',
  });
  onTestFinished(() => new Promise<void>((resolve) => void (child.on('exit', () => resolve()).kill() || resolve())));
  await expect.poll(() => read(root, 'out.md'), { timeout: 50_000 }).toBe(fence('', 'one'));
  writeFiles(root, { 'word.json': '"two"' });
  await expect.poll(() => read(root, 'out.md'), { timeout: 50_000 }).toBe(fence('', 'two'));
});
