import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { checkPackage, createPackageFromTarballData } from '@arethetypeswrong/core';
import { publint } from 'publint';
import { formatMessage } from 'publint/utils';
import { globSync } from 'tinyglobby';
import ts from 'typescript';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { unresolvedImports } from '../support/imports.js';
import { fence, writeFiles } from '../support/project.js';

const manifest = JSON.parse(fs.readFileSync('package.json', 'utf8'));
const top = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'code-samples-package-')));
const source = path.join(top, 'source');
const site = path.join(top, 'site');
const installed = path.join(site, 'node_modules', manifest.name);
const node = (...args: string[]) => execFileSync(process.execPath, args, { cwd: site, encoding: 'utf8' });
let tarball: Buffer;

beforeAll(() => {
  // Packing compiles, so it happens in a copy: other tests are using dist/.
  for (const name of ['bin', 'src', 'plugins', 'scripts', 'package.json', 'tsconfig.json']) {
    fs.cpSync(name, path.join(source, name), { recursive: true });
  }
  fs.symlinkSync(path.resolve('node_modules'), path.join(source, 'node_modules'));
  execFileSync('npm', ['pack', '--silent', '--ignore-scripts=false'], { cwd: source });
  const file = path.join(source, `${manifest.name}-${manifest.version}.tgz`);
  tarball = fs.readFileSync(file);

  // As under pnpm, the package sees its own dependencies and nothing else. Gatsby is not among them.
  fs.mkdirSync(installed, { recursive: true });
  execFileSync('tar', ['-xzf', file, '--strip-components=1'], { cwd: installed });
  for (const name of Object.keys(manifest.dependencies)) {
    const link = path.join(installed, 'node_modules', name);
    fs.mkdirSync(path.dirname(link), { recursive: true });
    fs.symlinkSync(path.resolve('node_modules', name), link);
  }
  writeFiles(site, { 'package.json': '{}', 'a.md': fence('ts', 'const a: number = 1;') });
}, 300_000);
afterAll(() => fs.rmSync(top, { recursive: true, force: true }));

test('publint finds no fault', async () => {
  const { messages, pkg } = await publint({ pack: { tarball: new Uint8Array(tarball).buffer }, level: 'warning' });
  expect(messages.map((message) => formatMessage(message, pkg, { color: false }))).toEqual([]);
});

test('the types are right under every module resolution', async () => {
  expect(await checkPackage(createPackageFromTarballData(new Uint8Array(tarball)))).toMatchObject({ problems: [] });
});

test('every import is of a packed file, a dependency, a peer or Node', () => {
  const files = globSync('{bin,dist,plugins}/**/*.{js,cjs,mjs}', { cwd: installed });
  expect(files).toContain('dist/cli/main.js');
  expect(unresolvedImports(installed, files)).toEqual([]);
});

test('each script that the sources start by its path is packed', () => {
  const sources = globSync('src/**/*.ts').map((file) => fs.readFileSync(file, 'utf8'));
  const named = sources.flatMap(
    (text) => text.match(/(?<=(?<!from |import\()')(?:core|features|gatsby|output)\/[\w/-]+\.c?js(?=')/g) ?? [],
  );
  expect(named).toContain('core/run/reaper.js');
  expect(named.filter((file) => !fs.existsSync(path.join(installed, 'dist', file)))).toEqual([]);
});

test('bundled packages are not installed too, and keep their licence notices', () => {
  const notices = fs.readFileSync(path.join(installed, 'dist/bundled-licences.txt'), 'utf8');
  for (const name of ['zod', '@babel/parser', '@mdx-js/mdx']) {
    expect(manifest.dependencies).not.toHaveProperty([name]);
    const licence = globSync(`node_modules/${name}/license`, { caseSensitiveMatch: false })[0];
    expect(notices).toContain(fs.readFileSync(licence, 'utf8'));
  }
  expect(globSync(['dist/**/*.map', 'dist/engine/engine.js'], { cwd: installed })).toEqual([]);
});

test("the options keep their types, which come from zod's", () => {
  writeFiles(site, {
    'types.mts': `
      import { defineConfig } from '${manifest.name}/api';
      defineConfig({ select: 'marked' });
      defineConfig({ select: 'some' });`,
  });
  const options = {
    strict: true,
    skipLibCheck: true,
    types: [],
    lib: ['lib.es2022.d.ts'],
    module: ts.ModuleKind.NodeNext,
  };
  const program = ts.createProgram([path.join(site, 'types.mts')], options);
  const errors = ts
    .getPreEmitDiagnostics(program)
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, ''));
  expect(errors).toEqual([expect.stringContaining(`Type '"some"' is not assignable`)]);
});

test('the command runs without Gatsby', () => {
  const report = JSON.parse(node(path.join(installed, manifest.bin['code-samples']), 'check', '--reporter', 'json'));
  expect(report.summary).toMatchObject({ total: 1, passed: 1 });
});

test.each([
  ['use.cjs', (name: string) => `require('${name}')`, ''],
  ['use.mjs', (name: string) => `await import('${name}')`, '.default'],
])('%s can use the API and the remark plugin', (file, load, member) => {
  writeFiles(site, {
    [file]: `
      const { checkFiles, defineConfig } = ${load(`${manifest.name}/api`)};
      const plugin = (${load(`${manifest.name}/remark`)})${member};
      const transform = plugin.call({ data: () => ({}) });
      checkFiles('a.md', defineConfig({ strict: true })).then(async ({ summary }) => {
        const error = await transform({}, { toString: () => '~~~ts\\nnothing;\\n~~~', message: () => ({}) }).catch(String);
        console.log(summary.passed, error.split('\\n')[0]);
      });`,
  });
  expect(node(file)).toBe('1 Error: 1 problem in code samples:\n');
});

test('the JSON Schema describes the options', () => {
  const schema = JSON.parse(node('-p', `JSON.stringify(require('${manifest.name}/schema.json'))`));
  expect(schema).toMatchObject({
    additionalProperties: false,
    properties: { $schema: { type: 'string' }, select: { enum: ['all', 'marked'], default: 'all' } },
  });
  expect(schema.required).toBeUndefined();
});
