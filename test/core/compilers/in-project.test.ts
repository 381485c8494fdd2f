import path from 'node:path';
import ts from 'typescript';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { ownCompiler } from '../../../src/core/compilers/locate.js';
import { classicFrontend } from '../../../src/core/compilers/plan/classic-frontend.js';
import { optionDeclarations } from '../../../src/core/compilers/plan/classic-settings.js';
import { toJson } from '../../../src/core/compilers/plan/options.js';
import { planBatches, toUnit } from '../../../src/core/compilers/plan/plan.js';
import { CompilerWorkspace } from '../../../src/core/compilers/workspace.js';
import type { CheckResult } from '../../../src/engine/types.js';
import { watchReads } from '../../../src/engine/watch.js';
import { COMPILERS } from '../../support/compiler-versions.js';
import { fence, project, writeFiles } from '../../support/project.js';
import { resultChecker } from '../../support/result-checker.js';

const json = JSON.stringify;
const tsconfig = (options = {}, rest = {}) =>
  json({ compilerOptions: { strict: true, lib: ['es5'], ...options }, ...rest }, null, 1);
const samplesIn = ({ documents }: CheckResult) => documents.flatMap(({ samples }) => samples);
const codesIn = (result: CheckResult) =>
  samplesIn(result).map(({ problems }) => problems.map(({ code, message }) => code ?? message));
const outside = ({ documents }: CheckResult) =>
  documents.flatMap(({ problems }) => problems).map(({ file, line, rule }) => `${file}:${line} ${rule}`);
const check = async (files: Record<string, string>, options = {}) => (await resultChecker(project(files), options))();
const misuse = (from: string) => fence('ts', `import { size } from '${from}';`, 'const text: string = size;');
const SIZE = 'export const size = 1;';

describe.each(COMPILERS)('%s', (typescript) => {
  test("a package's own name has types, however it is published", async () => {
    const member = (name: string, manifest: object, files: Record<string, string>, from = name) =>
      Object.entries({ 'package.json': json({ name, ...manifest }), 'docs/a.md': misuse(from), ...files }).map(
        ([file, text]) => [`${name}/${file}`, text],
      );
    const built = 'export declare const size: number;';
    const files = [
      member('built', { main: 'out/main' }, { 'out/main.js': '', 'out/main.d.ts': built }),
      member('deep', { main: 'index.js' }, { 'tools/size.d.ts': built }, 'deep/tools/size'),
      member('bundled', { main: 'dist/cjs/index.cjs' }, { 'src/index.ts': SIZE }),
      member('mapped', { exports: { './*': './dist/*.mjs' } }, { 'src/size.ts': SIZE }, 'mapped/size'),
      member('shipped', { exports: './dist/index.js' }, { 'dist/index.d.ts': built }),
      member('outer', { exports: './dist/index.js' }, { 'src/index.ts': SIZE, 'docs/package.json': '{}' }),
      member('site', { dependencies: { site: '1' } }, { 'src/index.ts': '', 'node_modules/site/index.d.ts': built }),
    ].flat();
    const result = await check({ 'tsconfig.json': tsconfig(), ...Object.fromEntries(files) }, { typescript });
    expect(codesIn(result)).toEqual(Array(7).fill([2322]));
  });

  test('an unbuilt member of a workspace has its own aliases and globals', async () => {
    const member = (name: string, type: string) => ({
      [`${name}/package.json`]: json({ name: `@shop/${name}`, types: 'dist/index.d.ts' }),
      [`${name}/tsconfig.json`]: tsconfig({ composite: true, outDir: 'dist', paths: { '~/*': ['./src/*'] } }),
      [`${name}/src/env.d.ts`]: `declare const SIZE: ${type};`,
      [`${name}/src/size.ts`]: 'export const size = SIZE;',
      [`${name}/src/index.ts`]: "export * from '~/size';",
    });
    const files = {
      'tsconfig.json': json({ files: [], references: [{ path: 'a' }, { path: 'b' }] }),
      ...member('a', 'number'),
      ...member('b', 'string'),
      'doc.md': misuse('@shop/a') + misuse('@shop/b') + misuse('./a/src'),
    };
    const result = await check(files, { typescript });
    expect([codesIn(result), outside(result)]).toEqual([[[2322], [], [2322]], []]);
  });

  test('a warm run sees globals come, change and go, and ignores other files', async () => {
    const root = project({
      'tsconfig.json': tsconfig(),
      'src/a.ts': 'export {};',
      'doc.md': fence('ts', 'PORT.toFixed();'),
    });
    const after = async (files: Record<string, string | null>) => {
      writeFiles(root, files);
      const result = await (await resultChecker(root, { typescript, cacheDir: '.cache' }))();
      return [codesIn(result)[0], samplesIn(result)[0]!.cached];
    };
    expect(await after({})).toEqual([[2304], false]);
    expect(await after({ 'public/new/a.html': '', 'src/a.ts': SIZE, 'src/b.ts': SIZE })).toEqual([[2304], true]);
    expect(await after({ 'src/new/env.d.ts': 'declare const PORT: number;' })).toEqual([[], false]);
    expect(await after({ 'src/new': null })).toEqual([[2304], false]);
    expect(await after({ 'src/a.ts': 'export {};\ndeclare global { const PORT: true }' })).toEqual([[2339], false]);
  });

  test('without a tsconfig, an installed @types/node is used unless `types` says otherwise', async () => {
    const files = {
      'node_modules/@types/node/index.d.ts': 'declare const process: { pid: number };',
      'doc.md': fence('ts', 'const id: string = process.pid;') + fence('ts twoslash', '// @types: []', 'process;'),
    };
    expect(codesIn(await check(files, { typescript, compilerOptions: { lib: ['es5'] } }))).toEqual([[2322], [2591]]);
  });
});

test('a script of declarations counts, a script that runs does not, and a sample may show a declaration file', async () => {
  const result = await check({
    'tsconfig.json': tsconfig(),
    'globals.ts': 'interface Box { size: number }',
    'env.d.ts': 'declare const PORT: number;\n',
    'script.ts': 'const total = 1;',
    'doc.md': [
      fence('ts', 'const total: Box = { size: PORT };'),
      fence('ts', 'const box: Box = { size: true };'),
      fence('ts', 'declare const PORT: number;'),
    ].join('\n'),
  });
  expect(codesIn(result)).toEqual([[], [2322], []]);
});

test('samples still share a program in a project with declaration files', () => {
  const root = project({ 'tsconfig.json': tsconfig(), 'env.d.ts': 'declare const PORT: number;', 'a.ts': SIZE });
  const workspace = new CompilerWorkspace(
    ownCompiler(),
    { root, tsconfig: undefined, compilerOptions: {} },
    classicFrontend,
  );
  const rest = {
    directory: '.',
    compilerOptions: {},
    flags: [],
    forceModule: false,
    probes: [],
    emit: false,
    declarations: false,
  };
  const units = ['PORT;', "import './a';", 'const b = PORT;'].map((text, number) =>
    toUnit(workspace, { ...rest, files: [{ name: 'index.ts', text, hovers: [] }] }, number),
  );
  expect([...planBatches(workspace, units)].map((batch) => [batch.units.length, batch.ambientFiles])).toEqual([
    [3, [`${root}/env.d.ts`]],
  ]);
});

test('a watcher hears of a new declaration file', async () => {
  const root = project({ 'tsconfig.json': tsconfig(), 'src/deep/a.ts': SIZE, 'doc.md': fence('ts', '1;') });
  const onChange = vi.fn();
  const watcher = watchReads(onChange);
  onTestFinished(() => watcher.close());
  watcher.update((await (await resultChecker(root))()).reads);
  writeFiles(root, { 'src/deep/env.d.ts': 'declare const PORT: number;' });
  await vi.waitFor(() => expect(onChange).toHaveBeenCalled(), 10_000);
});

test('incomplete-types is said once, at each cause, and only where the compiler has an error', async () => {
  const result = await check({
    'tsconfig.json': tsconfig({}, { include: ['env.d.ts'] }),
    'env.d.ts': "declare module '*.svg';\ndeclare const KNOWN: number;",
    'lib.ts': [
      "import './styles.css';",
      "import logo from './logo.svg';",
      "import { make } from 'absent';",
      '// @ts-expect-error',
      "import optional from 'optional';",
      "import { plain } from './plain.js';",
      'export const size = UNKNOWN + UNKNOWN + KNOWN;',
      "export type Deep<T> = T extends Array<infer U> ? [first: U, import('./other').A.B.C] : typeof Math.PI;",
      'export function f({ a: b }: { a: 1 }) { outer: for (const c of [b] as const) break outer; return arguments; }',
      "declare module './unloaded' { interface Added {} }",
    ].join('\n'),
    'other.ts': "import * as again from 'absent';\nexport namespace A.B { export type C = 1 }",
    'plain.js': 'export const plain = 1;',
    'unloaded.ts': 'export {};',
    'a.md': misuse('./lib') + misuse('./lib'),
    'b.md': misuse('./lib'),
  });
  expect(outside(result)).toEqual([3, 6, 7].map((line) => `lib.ts:${line} incomplete-types`));
});

test.each([
  ['an unknown option in a tsconfig', { 'tsconfig.json': tsconfig({ strictest: true }) }, 'tsconfig.json:7'],
  [
    'missing types in an extended tsconfig',
    { 'tsconfig.json': json({ extends: './base.json' }), 'base.json': tsconfig({ types: ['gone'] }) },
    'base.json:8',
  ],
  [
    'a bad value in the config file',
    { 'code-samples.config.json': tsconfig({ target: 'es1' }) },
    'code-samples.config.json:7',
  ],
  ['a broken reference', { 'tsconfig.json': tsconfig({}, { references: [{ path: 'gone' }] }) }, 'gone/tsconfig.json:1'],
  [
    "a bad value in a document's options",
    { 'a.md': `---\ncodeSamples:\n  compilerOptions:\n    strict: 3\n---\n${fence('ts', '1;')}${fence('ts', '2;')}` },
    'a.md:4',
  ],
])('%s is one problem, where it is written, and fails no sample', async (_, files, place) => {
  const result = await check({ 'a.md': fence('ts', '1;') + fence('ts', '2;'), 'b.md': fence('ts', '3;'), ...files });
  expect([codesIn(result), outside(result)]).toEqual([[[], [], []], [`${place} bad-document`]]);
});

test('on Windows, a path that starts with ${configDir} is absolute', () => {
  const folder = path.win32.resolve('C:\\shop').replaceAll(path.win32.sep, '/');
  const paths = { '@/*': ['${configDir}/src/*'], '~/*': ['./lib/*'] };
  const host = {
    useCaseSensitiveFileNames: false,
    readDirectory: () => [],
    fileExists: () => false,
    readFile: () => '',
  };
  const { options } = ts.parseJsonConfigFileContent({ compilerOptions: { paths } }, host, folder);
  expect(toJson(optionDeclarations(ts), options, (file) => path.win32.relative(folder, file)).paths).toEqual({
    '@/*': ['src\\*'],
    '~/*': ['lib\\*'],
  });
});
