import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { run, small } from '../support/cli.js';
import { fence, writeFiles } from '../support/project.js';

const read = (root: string, file: string) => fs.readFileSync(path.join(root, file), 'utf8');

describe('init', () => {
  test("adds the plugin to the outermost list, in the file's own style, once", () => {
    const config = (added: string) =>
      `module.exports = {\r\n  plugins: [\r\n    { resolve: "remark", options: { plugins: ["inner"] } }${added},\r\n  ],\r\n};\r\n`;
    const root = small({ 'gatsby-config.js': config(''), 'a.md': fence('ts', '1;') });

    expect(run(root, 'init', '--dry-run').stdout).toContain('+    "gatsby-plugin-code-samples",');
    expect(read(root, 'gatsby-config.js')).toBe(config(''));
    expect(run(root, 'init')).toMatchObject({ status: 0, stdout: expect.stringContaining('1 passed') });
    expect(run(root, 'init').stdout).toContain('There is nothing to change.');
    expect(read(root, 'gatsby-config.js')).toBe(config(',\r\n    "gatsby-plugin-code-samples"'));
  });

  test('without Gatsby it writes a config file, and points a failing project to the baseline', () => {
    const root = small({ 'a.md': fence('ts', 'const one: 1 = 2;') });
    expect(run(root, 'init')).toMatchObject({ status: 1, stderr: expect.stringContaining('code-samples baseline') });
    expect(JSON.parse(read(root, 'code-samples.config.json')).select).toBe('all');
  });

  test('keeps a legacy encoding, and does not fail before the first document', () => {
    const config = (list: string) => Buffer.from(`// café\nmodule.exports = { plugins: [${list}] };`, 'latin1');
    const root = small({ 'gatsby-config.js': config('') });
    expect(run(root, 'init')).toMatchObject({ status: 0, stderr: expect.stringContaining('no document to check yet') });
    expect(fs.readFileSync(path.join(root, 'gatsby-config.js'))).toEqual(config("'gatsby-plugin-code-samples'"));
  });

  test('finds the plugin where a path names it', () => {
    const root = small({ 'gatsby-config.js': "exports.x = { plugins: ['../gatsby-plugin-code-samples'] };" });
    expect(run(root, 'init', '--dry-run').stdout).toBe('There is nothing to change.\n');
  });

  test('a project that uses twoslash keeps to its marked fences', () => {
    const root = small({
      'package.json': '{ "devDependencies": { "@shikijs/twoslash": "*" } }',
      'gatsby-config.mjs': 'export default { plugins: [] };',
      'a.md': fence('ts', 'a fragment') + fence('ts twoslash', '1;'),
    });
    expect(run(root, 'init')).toMatchObject({ status: 0, stdout: expect.stringContaining('1 sample: 1 passed') });
    expect(read(root, 'gatsby-config.mjs')).toBe("export default { plugins: ['gatsby-plugin-code-samples'] };");
  });
});

test('a baseline is sorted, tells of fixed failures, and shrinks without taking in new ones', () => {
  const root = small({ 'b.md': fence('ts', 'two;'), 'a.md': fence('ts', 'one;') });
  run(root, 'baseline', '--baseline', 'known.json');
  const entry = (source: string) => [{ rule: 'unexpected-error', code: 2304, source, count: 1 }];
  expect(JSON.stringify(JSON.parse(read(root, 'known.json')))).toBe(
    JSON.stringify({ version: 1, documents: { 'a.md': entry('one;'), 'b.md': entry('two;') } }),
  );

  writeFiles(root, { 'a.md': fence('ts', '1;') });
  expect(run(root, 'check', '--baseline', 'known.json')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('1 fixed failure (a.md)'),
  });
  writeFiles(root, { 'c.md': fence('ts', 'three;') });
  run(root, 'baseline', '--baseline', 'known.json', '--prune');
  expect(Object.keys(JSON.parse(read(root, 'known.json')).documents)).toEqual(['b.md']);
});

test('a baseline that is pruned without running keeps what only running finds', () => {
  const root = small({ 'a.md': fence('js run', 'throw 1;') });
  run(root, 'baseline');
  const recorded = read(root, 'code-samples.baseline.json');
  expect(recorded).toContain('run-failed');
  run(root, 'baseline', '--prune', '--no-run');
  expect(read(root, 'code-samples.baseline.json')).toBe(recorded);
  expect(run(root, 'check', '--no-run').stderr).not.toContain('fixed');
});

test('baseline replaces a damaged baseline, and no other file', () => {
  const root = small({ 'a.md': fence('ts', 'one;'), 'known.json': '<<<<<<< HEAD\n{ "version": 1, "documents": {' });
  expect(run(root, 'baseline', '--baseline', 'a.md')).toMatchObject({ status: 2 });
  expect(read(root, 'a.md')).toBe(fence('ts', 'one;'));
  run(root, 'baseline', '--baseline', 'known.json');
  expect(Object.keys(JSON.parse(read(root, 'known.json')).documents)).toEqual(['a.md']);
});

test("the site's preamble and a document's own options reach its samples", () => {
  const root = small({
    'code-samples.config.json': '{ "preamble": "declare const site: number;" }',
    'a.md': `---\ncodeSamples:\n  preamble: "declare const own: 1;"\n  compilerOptions: { strict: false }\n---\n${fence('ts', 'const n: number = null;', 'site + own;')}`,
    'b.adoc': `:code-samples-skip:\n\n${fence('ts', 'nope;')}`,
    'c.md': fence('ts', 'site + own;'),
  });
  const { samples } = JSON.parse(run(root, 'check', '--reporter', 'json').stdout);
  expect(samples.map(({ status, problems }: any) => [status, problems[0]?.column])).toEqual([
    ['passed', undefined],
    ['skipped', undefined],
    ['failed', 8],
  ]);
});

test.each([
  ["import 'left-pad';", 'Add those that are packages to "devDependencies"'],
  ['process.exit();', 'npm install --save-dev @types/node'],
  ["import './lib';", '// @filename: NAME'],
  ["import '@/lib';", 'Map them with "paths"'],
  ['earlier();', 'verifier:prepend-to-following'],
])('many samples like %s get one remedy', (code, remedy) => {
  const root = small({ 'a.md': [1, 2, 3].map((n) => fence('ts', code, `${n};`)).join('\n') });
  expect(run(root, 'check').stdout.split(remedy)).toHaveLength(2);
});

test("literate-ts's flags work", () => {
  const root = small({
    'a.md': `<!-- #short -->\n${fence('ts', 'hidden;')}\n${fence('ts', 'nope;')}`,
    'long/short.ts': '// HIDE\nconst hidden = 1;\n// END\nhidden;\n',
  });
  const { status, stderr } = run(
    root,
    'check',
    '-f',
    'short',
    '-r',
    'long',
    '--nocache',
    '--playground',
    '--alsologtostderr',
  );
  expect([status, stderr.split('\n')[0]]).toEqual([0, 'note a.md:3 passed a.md#short']);
  expect(JSON.parse(read(root, 'playground.json'))).toMatchObject([
    { id: 'a.md#short', url: expect.stringContaining('#code/') },
  ]);
});

test('JSX without types gets one remedy', () => {
  const root = small({ 'a.md': fence('tsx', '<p />;') + fence('tsx', '<b />;') });
  expect(run(root, 'check').stdout.split('npm install --save-dev @types/react')).toHaveLength(2);
});
