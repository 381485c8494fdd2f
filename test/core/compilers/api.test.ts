// What is particular to TypeScript 7.1's API. The other tests here run on it too.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { expect, onTestFinished, test } from 'vitest';
import { scopeIn } from '../../../src/core/compilers/backends/api/declaration-text.js';
import { startApi } from '../../../src/core/compilers/backends/api/start.js';
import { classicEngine } from '../../../src/core/compilers/backends/classic/engine.js';
import { runJob } from '../../../src/core/compilers/driver/job.js';
import type { Syntax } from '../../../src/core/compilers/frontend.js';
import { locateCompiler, ownCompiler } from '../../../src/core/compilers/locate.js';
import { classicFrontend } from '../../../src/core/compilers/plan/classic-frontend.js';
import { planBatches, toUnit } from '../../../src/core/compilers/plan/plan.js';
import { globalNamesOf, hasModuleSyntax, scriptNames, touchesGlobals } from '../../../src/core/compilers/plan/reach.js';
import { readTsconfig } from '../../../src/core/compilers/plan/tsconfig.js';
import { freeNamesOf } from '../../../src/core/compilers/plan/untyped.js';
import { identifiersIn, spanOf, subjectOfLine } from '../../../src/core/compilers/syntax.js';
import type { CompileFacts, CompileRequest } from '../../../src/core/compilers/types.js';
import { CompilerWorkspace } from '../../../src/core/compilers/workspace.js';
import { samplesOf } from '../../support/check.js';
import { NATIVE } from '../../support/compiler-versions.js';
import { isRunning } from '../../support/is-running.js';
import { linkFolders } from '../../support/link-folders.js';
import { fence, project, writeFiles } from '../../support/project.js';

const typescript = NATIVE[1]!;
const json = JSON.stringify;
const tsconfig = (options = {}, rest = {}) => json({ compilerOptions: { lib: ['es5'], ...options }, ...rest });

/** The engine in this thread, beside a classic workspace for the same project. */
async function start(files: Record<string, string> = {}) {
  const root = project({ 'tsconfig.json': tsconfig(), ...files });
  const settings = { root, tsconfig: undefined, compilerOptions: {} };
  const pids: number[] = [];
  const setup = { compiler: locateCompiler(root, typescript), settings };
  const [workspace, engine] = await startApi(setup, project(), (pid, hasStarted) => hasStarted && pids.push(pid));
  onTestFinished(() => engine.reset!());
  const classic = new CompilerWorkspace(ownCompiler(), settings, classicFrontend);
  const compile = async (requests: CompileRequest[], started: (number: number) => void = () => {}) => {
    const all: CompileFacts[] = [];
    await runJob(workspace, engine, requests, { started, finished: (number, facts) => (all[number] = facts) });
    return all;
  };
  return { root, workspace, engine, classic, pids, compile };
}

function request(files: string | Record<string, string>, rest: Partial<CompileRequest> = {}): CompileRequest {
  const named = Object.entries(typeof files === 'string' ? { 'index.ts': files } : files);
  return {
    directory: '.',
    files: named.map(([name, text]) => ({ name, text, hovers: [] })),
    compilerOptions: {},
    flags: [],
    forceModule: true,
    probes: [],
    emit: false,
    declarations: false,
    ...rest,
  };
}

const codesOf = (all: CompileFacts[]) =>
  all.map(({ diagnostics, failure }) => failure?.rule ?? diagnostics.map(({ code }) => code));

test('a usual run never loads TypeScript 6, and a sample that needs it does', () => {
  // A copy of the package, whose own TypeScript leaves a mark when it loads.
  const home = project({
    'copy/node_modules/typescript/package.json': json({ name: 'typescript', version: ts.version }),
    'copy/node_modules/typescript/lib/typescript.js': `require('fs').writeFileSync(__dirname + '/loaded', '');
      module.exports = require(${json(ownCompiler().directory)});`,
  });
  for (const part of ['package.json', 'dist']) fs.cpSync(part, path.join(home, 'copy', part), { recursive: true });
  fs.symlinkSync(path.resolve('node_modules'), path.join(home, 'node_modules'), 'junction');
  const root = project({
    'package.json': json({ name: 'shop', type: 'module', exports: './dist/index.js' }),
    'tsconfig.json': json({ files: [], references: [{ path: 'app.json' }] }),
    'app.json': tsconfig({ outDir: 'dist', rootDir: 'src', types: ['clock'] }, { include: ['src'] }),
    'node_modules/@types/clock/index.d.ts': 'declare const now: number;',
    'src/env.d.ts': 'declare const LIMIT: number;',
    'src/index.ts': 'export const price = () => LIMIT + now;\nexport const odd = UNKNOWN;',
    'a.md': [
      fence('ts', 'const text: string = price();'),
      fence('ts twoslash', '// @strict: false', "import { price } from 'shop';", 'const cost = price();', '//    ^?'),
      fence('ts twoslash', '// @showEmit', '// @sourceMap', 'enum Side { Up }'),
      fence('ts twoslash', '// @noErrors', "'a'.char", '//      ^|'),
      fence('ts', 'interface Box { size: 1 }', 'type Key = keyof Box;', '//   ^? type Key = "size"'),
      fence('ts', 'const list = [1];', 'list; // type is number[]'),
      fence('js twoslash', '/** @type {number} */', 'const one = 1;'),
    ].join('\n'),
  });
  const check = () => {
    const args = [path.join(home, 'copy/dist/cli/main.js'), 'check', '--infer', '--reporter', 'json', '--no-cache'];
    const { stdout } = spawnSync(process.execPath, [...args, '--typescript', typescript], { cwd: root });
    const { samples } = JSON.parse(String(stdout)) as { samples: { status: string }[] };
    const isLoaded = fs.existsSync(path.join(home, 'copy/node_modules/typescript/lib/loaded'));
    return { statuses: samples.map(({ status }) => status[0]).join(''), isLoaded, stdout: String(stdout) };
  };
  expect(check()).toMatchObject({ statuses: 'fpppppp', isLoaded: false, stdout: expect.stringContaining('UNKNOWN') });
  writeFiles(root, { 'a.md': fence('ts twoslash', '// @showEmit', '// @module: amd', 'export const a = 1;') });
  expect(check()).toMatchObject({ statuses: 'p', isLoaded: true, stdout: expect.stringContaining('define(') });
});

test('the planner reads the same from the syntax of both compilers', async () => {
  const { workspace } = await start();
  const read = (syntax: Syntax, name: string, text: string) => {
    const file = syntax.createSourceFile(`/${name}`, text, syntax.ScriptTarget.ESNext, true);
    const subject = subjectOfLine(syntax, file, text.length);
    return {
      reach: [touchesGlobals(syntax, file), hasModuleSyntax(syntax, file), scriptNames(syntax, file)],
      names: [globalNamesOf(syntax, file), freeNamesOf(syntax, file)],
      identifiers: identifiersIn(syntax, file, [{ start: 0, length: text.length }]).map((node) => spanOf(node, file)),
      subject: subject && spanOf(subject, file),
    };
  };
  const files = [
    ['a.ts', 'export {};\ndeclare /* here */ global { var one: 1 }'],
    ['a.ts', 'export declare namespace global { var one: 1 }'],
    ['a.d.ts', "declare module 'a' { global { var one: 1 } }\ndeclare namespace A.B { const c: D.E }"],
    ['a.d.ts', 'export = a;\nexport as namespace A;'],
    ['a.ts', "import a = require('a');\ntype B = import('b').C.D<E>;"],
    ['a.ts', 'const [, { a: b, ...c }] = d;\nlabel: for (var e of f) break label;'],
    ['a.ts', 'class A { #b = this.c; static { d; } get e() { return { f, g: h } } }'],
    ['a.ts', 'function a(this: B, c): c is D { return window.e }'],
    ['a.ts', 'for await (const a of b);'],
    ['a.ts', '() => this'],
    ['a.ts', "/* é😀 */ enum A { B = C }\n/** {@link D} */ A.B.toFixed('😀', e)"],
    ['a.tsx', '<A b={c} d:e="f"><g.H /></A>'],
    ['a.js', '/** @param {C} d */\nfunction e(d) { return /** @type {F} */ (d).g }'],
  ] as const;
  for (const [name, text] of files)
    expect(read(workspace.frontend.syntax, name, text), text).toEqual(read(ts, name, text));
});

test('both compilers read the same from a tsconfig', async () => {
  const options = {
    target: 'es5',
    newLine: 'crlf',
    jsx: 'react',
    baseUrl: '.',
    paths: { a: ['./a', '${configDir}/b'] },
  };
  const files = {
    'base/all.json': tsconfig(
      { ...options, outDir: 'out' },
      { include: ['src', '${configDir}/lib'], exclude: ['old'] },
    ),
    'base/next.json': json({ extends: './all', files: ['first.ts'] }),
    'node_modules/preset/package.json': '{ "tsconfig": "strict.json" }',
    'node_modules/preset/strict.json': tsconfig({ strict: true }),
    'one.json': json({ extends: ['preset', './base/next.json'], references: [{ path: 'base' }, { path: 'two.json' }] }),
    'two.json': json({ extends: './base/all.json', include: [] }),
    'three.json': tsconfig({ outDir: 'dist' }),
    'removed.json': tsconfig({ module: 'none', suppressImplicitAnyIndexErrors: true }),
    'broken.json': '{ "compilerOptions": { "strict": true "target": "es2020" } }',
    'empty.json': '',
  };
  const { root, workspace, classic } = await start(files);
  for (const name of Object.keys(files).filter((each) => !each.includes('/'))) {
    const [ours, theirs] = [workspace, classic].map((each) => {
      const { value, snapshot } = each.trace(() => readTsconfig(each, `${root}/${name}`));
      expect(value.chain.filter((file) => !(file in snapshot))).toEqual([]);
      const excludes = value.patterns?.excludes ?? [];
      return { ...value, patterns: value.patterns && { ...value.patterns, excludes } };
    });
    expect(ours, name).toEqual(theirs);
  }
});

test.each([
  ["/** Docs. */\n// More.\nexport type A = import('./a').A;", 'module'],
  ["import { a } from './a';\ndeclare namespace B {}", 'module'],
  ["declare module 'a' {}", 'global'],
  ['/* */ declare const a: 1; /* */ export {};', undefined],
  ['declare namespace A {\nexport const b: 1;\n}', undefined],
  ['import A = B.C;', undefined],
  ['export {}; declare global{}', undefined],
  ['export {};\ndeclare module"a" {}', undefined],
  ['/// <reference lib="dom" />\nexport {};', undefined],
])('the reach of %j, by its text alone, is %s', (text, reach) => {
  expect(scopeIn(text)).toBe(reach);
});

test('globals reach only the samples that import them, by any way, and the others share a program', async () => {
  const globals = (name: string) => `export {};\ndeclare global { const ${name}: 1 }`;
  const { workspace, compile } = await start({
    'tsconfig.json': tsconfig({ jsx: 'react-jsx', jsxImportSource: 'view', module: 'nodenext' }, { files: [] }),
    'node_modules/deep/index.d.ts': "export type A = typeof import('./inner');",
    'node_modules/deep/inner.d.ts': globals('deep'),
    'node_modules/deep/docs.d.ts': "/** import './inner' */\nexport * from './other';",
    'node_modules/deep/odd.d.ts': "export * from /* here */ './inner';",
    'node_modules/deep/mixed.d.mts': "export * from './other.js';\nimport inner = require('./inner');",
    'node_modules/deep/typed.d.ts': '/// <reference types="deep" />\nexport {};',
    'node_modules/deep/other.d.ts': 'export {};',
    'node_modules/view/jsx-runtime.d.ts': globals('view'),
  });
  const use = 'deep;\nview;';
  const requests = [
    request(use),
    request(`import 'deep/docs';\n${use}`),
    request({ 'a.ts': 'export {};', 'index.ts': `import './a';\n${use}` }),
    request({ 'b.ts': 'export {};', 'index.ts': `import './b';\n${use}` }),
    ...['deep', 'deep/odd', 'deep/mixed.mjs', 'deep/typed'].map((name) => request(`import '${name}';\n${use}`)),
    request({ 'index.tsx': use }),
  ];
  const unknown = (await compile(requests)).map(({ diagnostics }) =>
    diagnostics.map(({ message }) => message.split("'")[1]),
  );
  expect(unknown).toEqual([...Array(4).fill(['deep', 'view']), ...Array(4).fill(['view']), ['deep']]);
  const sizesOf = (all: CompileRequest[]) =>
    [
      ...planBatches(
        workspace,
        all.map((each, number) => toUnit(workspace, each, number)),
      ),
    ].map(({ units }) => units.length);
  expect(sizesOf(requests)).toEqual([4, 4, 1]);
  // That one sample looks for `a.ts` in vain is no reason to check those that have one alone.
  expect(sizesOf([request("import './a';"), requests[2]!, requests[2]!])).toEqual([1, 2]);
});

test('a file of a sample hides a real one from that sample alone, and may supply `types`', async () => {
  const parts = Array.from({ length: 30 }, (_, n) => `part${n}`);
  const { compile } = await start({
    ...Object.fromEntries(parts.map((name) => [`${name}.ts`, 'export {};'])),
    'size.ts': 'export const size = 1;',
    'all.ts': [...parts, 'size'].map((name) => `export * from './${name}';`).join('\n'),
  });
  const use = "import { size } from './all';\nconst text: string = size;";
  const hiding = request({ 'size.ts': "export const size = 'L';", 'index.ts': use });
  const typed = request(
    { 'node_modules/@types/own/index.d.ts': 'declare const own: 1;', 'index.ts': 'own;' },
    { flags: [{ name: 'types', value: 'own' }] },
  );
  const loose = request(use, { flags: [{ name: 'strict', value: 'false' }] });
  expect(codesOf(await compile([request(use), hiding, loose, typed]))).toEqual([[2322], [], [2322], []]);
});

test('all installed types and a replaced library count for every sample, and for its cache entry', async () => {
  const files = {
    'node_modules/@types/one/index.d.ts': 'declare const one: 1;',
    'node_modules/@typescript/lib-dom/index.d.ts': 'declare const two: 2;',
  };
  const options = { types: ['*'], lib: ['es5', 'dom'], libReplacement: true };
  const { root, workspace, compile } = await start({ ...files, 'tsconfig.json': tsconfig(options) });
  const requests = [request('one + two;'), request('document;')];
  expect(codesOf(await compile(requests))).toEqual([[], [2584]]);
  const units = requests.map((each, number) => toUnit(workspace, each, number));
  expect([...planBatches(workspace, units)]).toHaveLength(1);
  expect(units[1]!.snapshots.flatMap((snapshot) => Object.keys(snapshot))).toEqual(
    expect.arrayContaining([...Object.keys(files), 'node_modules/@types/'].map((file) => `${root}/${file}`)),
  );
});

test('types are spelt out as the classic compiler spells them', async () => {
  const { compile } = await start();
  const text = `interface Box { readonly a: 1; b?: () => void; [key: number]: 2 }
    type X = Box; type Y = keyof Pick<Box, 'a' | 'b'> | boolean | (() => 1); type Z = { c: 1 } & { d: 2 };`;
  const probes = ['X', 'Y', 'Z'].map(
    (name) => ({ kind: 'expanded-type', file: 0, offset: text.indexOf(name) }) as const,
  );
  const [facts] = await compile([request(text, { probes })]);
  expect(facts!.answers.map((answer) => answer!.text)).toEqual([
    '{ [x: number]: 2; readonly a: 1; b?: (() => void) | undefined; }',
    '"a" | "b" | boolean | (() => 1)',
    '{ c: 1; d: 2; }',
  ]);
});

test('the classic compiler emits for ES5 as it does when it checks', async () => {
  const { classic, compile } = await start();
  const texts = [
    'const [a] = [`${Math.PI}`];',
    '{ let Array = 1; }',
    'async function f(): Promise<void> {}',
    'export default Error;\nexport { PropertyKey };',
  ];
  const requests = texts.map((text) => request(text, { emit: true, flags: [{ name: 'target', value: 'es5' }] }));
  const expected: Record<string, string>[] = [];
  await runJob(classic, classicEngine(classic), requests, {
    started() {},
    finished: (number, { emitted }) => (expected[number] = emitted),
  });
  expect(expected[1]!['index.js']).toContain('Array_1');
  expect((await compile(requests)).map(({ emitted }) => emitted)).toEqual(expected);
});

test('a process that dies on a sample costs that sample, and none is left', async () => {
  const { compile, engine, pids } = await start();
  const requests = ['one;', 'two;', '/* é😀 */ three;'].map((text) => request(text));
  const facts = await compile(requests, (number) => number === 1 && process.kill(pids.at(-1)!, 'SIGKILL'));
  expect(codesOf(facts)).toEqual([[2304], 'compiler-crash', [2304]]);
  expect(facts[2]!.diagnostics).toMatchObject([{ start: 10, length: 5 }]);
  engine.reset!();
  await expect.poll(() => pids.filter(isRunning)).toEqual([]);
});

test('a warm run equals a cold one, and rechecks only the samples that import an edited file', async () => {
  const uses = (from: string) => fence('ts', `import { size } from '${from}';`, 'const text: string = size;');
  const size = (type: string) => `export declare const size: ${type};`;
  const root = project({
    'tsconfig.json': json({ extends: './base.json', files: [] }),
    'base.json': tsconfig(),
    'a.ts': size('1'),
    'store/one/index.d.ts': size('1'),
    'store/two/index.d.ts': size("'L'"),
    'node_modules/p/package.json': '{}',
    'node_modules/p/index.d.ts': "export * from './inner';",
    'node_modules/p/inner.d.ts': size('1'),
    'node_modules/p/other.d.ts': size('1'),
    'doc.md': ['./a', 'p', 'linked', 'later'].map(uses).join('\n'),
  });
  linkFolders(root, { 'node_modules/linked': 'store/one' });
  const after = async (files: Record<string, string | null>, links = {}) => {
    writeFiles(root, files);
    linkFolders(root, links);
    const samples = await samplesOf(root, { typescript, cacheDir: 'cache' });
    return samples.map(({ diagnostics, cached }) => `${diagnostics[0]?.code ?? 'ok'}${cached ? ' cached' : ''}`);
  };
  const verdicts = (all: string[]) => all.map((each) => each.split(' ')[0]).join(' ');
  expect(await after({})).toEqual(['2322', '2322', '2322', '2307']);
  expect(await after({ 'a.ts': size("'L'") })).toEqual(['ok', '2322 cached', '2322 cached', '2307 cached']);
  expect(verdicts(await after({ 'node_modules/p/inner.d.ts': size("'L'") }))).toBe('ok ok 2322 2307');
  expect(verdicts(await after({ 'node_modules/p/package.json': '{ "types": "other.d.ts" }' }))).toBe(
    'ok 2322 2322 2307',
  );
  expect(verdicts(await after({ 'node_modules/later/index.d.ts': size('null') }))).toBe('ok 2322 2322 2322');
  expect(verdicts(await after({ 'base.json': tsconfig({ strict: false }) }))).toBe('ok 2322 2322 ok');
  fs.unlinkSync(path.join(root, 'node_modules/linked'));
  expect(verdicts(await after({}, { 'node_modules/linked': 'store/two' }))).toBe('ok 2322 ok ok');
});

test('a release whose API has changed checks through its language server', async () => {
  const root = project({
    'tsconfig.json': tsconfig(),
    'a.md': fence('ts', 'nothing;'),
    'node_modules/typescript/package.json': json({
      name: 'typescript',
      version: '8.0.0',
      bin: { tsc: 'tsc.cjs' },
      exports: { './sync': './sync.js' },
    }),
    'node_modules/typescript/sync.js': '',
    'node_modules/typescript/tsc.cjs': `import(${json(path.join(typescript, 'bin/tsc'))});`,
  });
  expect(await samplesOf(root)).toMatchObject([{ typescriptVersion: '8.0.0', diagnostics: [{ code: 2304 }] }]);
});

test('paths that the compiler no longer asks about still count as read, and a sample may bring its own', async () => {
  const names = Array.from({ length: 30 }, (_, index) => `part${index}`);
  const { root, workspace, engine } = await start({
    'tsconfig.json': tsconfig({ module: 'preserve' }, { files: [] }),
    'node_modules/big/package.json': json({ name: 'big', exports: { '.': './index.d.ts' } }),
    'node_modules/big/index.d.ts': names.map((name) => `import './${name}';\nimport '${name}';`).join('\n'),
    ...Object.fromEntries(names.map((name) => [`node_modules/big/${name}.d.ts`, 'export {};'])),
  });
  const compile = async (wanted: CompileRequest, number: number) => {
    let result!: { codes: unknown; read: string[] };
    const finished = (_: number, facts: CompileFacts, snapshots: object[]) =>
      (result = { codes: codesOf([facts])[0], read: snapshots.flatMap(Object.keys) });
    await runJob(workspace, engine, [wanted], { started() {}, finished }, number);
    return result;
  };
  await compile(request("import {} from 'big';"), 0);

  const later = await compile(request("import { a } from 'part1';\nimport { b } from 'big/hidden';"), 1);
  expect(later.codes).toEqual([2307, 2307]);
  expect(later.read).toContain(`${root}/node_modules/part1`);
  expect(later.read).toContain(`${root}/node_modules/big/package.json`);

  const own = { 'node_modules/part1/index.d.ts': 'export const a: 1;', 'main.ts': "import { a } from 'part1';" };
  expect((await compile(request(own), 2)).codes).toEqual([]);
});
