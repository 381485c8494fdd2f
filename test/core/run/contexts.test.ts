import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { distPath } from '../../../src/base/paths.js';
import { loadConfig } from '../../../src/config/load.js';
import { launch } from '../../../src/core/run/launch.js';
import { tryInContext } from '../../../src/core/run/pool.js';
import { jobOf, runSample } from '../../../src/core/run/run.js';
import { isRunning } from '../../support/is-running.js';
import { project, writeFiles } from '../../support/project.js';

const DISK = {
  'package.json': '{ "name": "acme" }',
  'docs/cups.ts': 'export enum Cup { Small, Large }',
  'docs/menu.json': '{ "teas": ["green"] }',
  'node_modules/esm/package.json':
    '{ "type": "module", "exports": { ".": { "import": "./index.js", "require": "./other.cjs" } } }',
  'node_modules/esm/index.js': `export * from './count.js';
    export class Stopped extends DOMException {}
    export const mode = process.env.NODE_ENV ?? 'unset';
    export const isBinary = (value) => typeof Buffer !== 'undefined' && Buffer.isBuffer(value);`,
  'node_modules/esm/count.js':
    'import "./index.js"; export let count = 0; export const list = []; export const add = () => ++count;',
  'node_modules/esm/other.cjs': 'exports.condition = "require";',
  'node_modules/cjs/package.json': '{ "main": "main" }',
  'node_modules/cjs/main.js': 'module.exports = require("./inner");',
  'node_modules/cjs/inner.js': 'exports.named = require("./data.json"); exports["com" + "puted"] = 2;',
  'node_modules/cjs/data.json': '[1]',
};

const requestOf = (text: string, files: Record<string, string> = {}) => ({
  directory: 'docs',
  files: Object.entries({ ...files, 'index.ts': text }).map(([name, text]) => ({ name, text })),
  entry: 'index.ts',
  compilerOptions: {},
});

async function setUp(run = {}) {
  const root = project(DISK);
  const config = await loadConfig(root, { run });
  return {
    root,
    inContext: (text: string, files?: Record<string, string>) =>
      tryInContext(jobOf(requestOf(text, files), root), config),
    inProcess: (text: string, files?: Record<string, string>) => launch(jobOf(requestOf(text, files), root), config),
    run: async (text: string) => (await runSample(requestOf(text), config)).value,
  };
}

test.each<[string, string, Record<string, string>?]>([
  [
    'values of every kind',
    `class Tea { #leaf = 1; name = 'green'; get hot() { return true } }
    class Teas extends Map {}
    const circle: any = { a: { b: { c: { d: 1 } } } }; circle.self = circle;
    console.log(new Tea(), Tea, new Teas([[1, new Set([2n])]]), circle, [1, , 3], new Date(0), /a/g, Symbol('s'), -0);
    console.log(Object.create(null), new Uint8Array(3), new ArrayBuffer(2), new String('s'), new WeakMap(), async () => {});
    console.log((function* () {})(), (function (..._) { return arguments })(1), Array(120).fill(1), 'a\\ud800');
    return { deep: [[[[[[[1]]]]]]] };`,
  ],
  [
    'the console',
    `console.log('%s %s %d %o %j', [1], { toString: () => 'own' }, '4', [function f() {}], { a: 1 });
    console.group('g'); console.error({ a: 1 }); console.table([{ a: 1 }]); console.groupEnd();
    console.count(); console.count(); console.assert(true, 'no'); console.dir({ a: { b: 1 } }, { depth: 0 });`,
  ],
  [
    'the surroundings',
    `console.log(typeof process, typeof setTimeout, typeof window, global === globalThis, this, __dirname, {} instanceof URL);
    console.log(Object.keys(globalThis).sort(), new Date(0).toString(), (1234.5).toLocaleString());
    try { JSON.parse('{') } catch (error) { console.log(error instanceof SyntaxError, String(error)) }`,
  ],
  [
    'promises',
    'Promise.resolve().then(() => console.log(2)); console.log(await 1, import.meta.url, import.meta.main); return await [3];',
  ],
  [
    'imports',
    `import * as esm from 'esm'; import * as cjs from 'cjs'; import { Cup } from './cups'; import { teas } from './menu.json';
    import own from './own';
    esm.add();
    console.log(esm.count, esm.list instanceof Array, esm.mode, esm.isBinary([]), cjs, Cup.Large, teas, own);`,
    { 'own.ts': 'export default "own";' },
  ],
  ['require', 'console.log(require("esm"), require("cjs").named instanceof Array, require("./cups").Cup[0]);'],
])('a context and a process agree on %s', async (_, text, files) => {
  const { inContext, inProcess } = await setUp();
  const [fast, slow] = await Promise.all([inContext(text, files), inProcess(text, files)]);
  const comparable = ({ value, journal, reads, transient }: typeof slow) => ({
    value,
    transient,
    returned: journal.filter(({ kind }) => kind === 'returned'),
    files: reads.files.toSorted(),
    directories: reads.directories.toSorted(),
  });
  expect(slow.value.outcome).toBe('finished');
  expect(fast && comparable(fast)).toEqual(comparable(slow));
});

test.each([
  'import assert from "assert"; assert.deepStrictEqual([], [])',
  'try { require("fs") } catch {}',
  'try { process.exit(0) } catch {}',
  'setTimeout(() => {})',
  'Buffer.from("a")',
  'structuredClone([])',
  'process.env.PATH.length',
  'fetch.name.length',
  'console.time()',
  'console.assert(false)',
  'Object.keys(console)',
  'require.main === module',
  'import("esm").catch(() => {})',
  '(0, eval)("import(`esm`)").catch(() => {})',
  'import { computed } from "cjs"; console.log(computed)',
  'new Error().stack.length',
  'console.log([new Error("a")])',
  'console.log(new Map([[1, Object.create(Error.prototype)]]))',
  'console.log({ a: { [Symbol.for("nodejs.util.inspect.custom")]: () => "a" } })',
  'console.log(new Proxy({}, {}))',
  'return [Promise.resolve(1)]',
  'new FinalizationRegistry(() => {})',
  'throw new Error("a")',
  'Promise.reject(1); void 0',
  'await new Promise(() => {})',
])('this needs a process of its own: %s', async (text) => {
  expect(await (await setUp()).inContext(text)).toBeUndefined();
});

test("no sample sees another's globals, prototypes or modules", async () => {
  const { inContext } = await setUp();
  const reach = `import { add, list } from 'esm'; import cjs from 'cjs';
    const reached = [globalThis, Array.prototype, Math, list, cjs.named, console.log, import.meta];
    const prototypes = [console.log, console.log.constructor('return this')(), cjs, cjs.named].map(Object.getPrototypeOf);
    const all: any[] = [...reached, ...prototypes];
    console.count(); console.group();
    console.log(add(), all.filter((each) => each.mark).length);
    for (const each of all) each.mark = true;
    console.log = globalThis.setTimeout = null as any;`;
  for (let round = 0; round < 3; round++) expect((await inContext(reach))?.value.stdout).toBe('default: 1\n  1 0\n');
});

test("no sample sees another's files", async () => {
  const { run } = await setUp();
  const text = 'const fs = require("fs"); console.log(fs.readdirSync(".")); fs.writeFileSync("left", "");';
  expect([(await run(text)).output, (await run(text)).output]).toEqual(['[]\n', '[]\n']);
});

test.each([
  ['a loop', 'for (;;) {}', { timeout: 300 }, 'timeout'],
  ['a loop of promises', 'for (;;) await 0;', { timeout: 300 }, 'timeout'],
  ['a flood', 'for (;;) console.log("tea")', { output: 1000 }, 'output-limit'],
  ['a hog', 'const all = []; for (;;) all.push(new Array(1e5).fill(0.5))', { memory: 32 }, 'memory-limit'],
  ['process.exit', 'process.exit(3)', {}, 'exited'],
])('%s ends that sample alone', async (_, text, limits, outcome) => {
  const { run, inContext } = await setUp(limits);
  const [before, stopped, after] = await Promise.all([
    inContext('console.log(1)'),
    run(text),
    inContext('console.log(2)'),
  ]);
  expect([before?.value.stdout, stopped.outcome, after?.value.stdout]).toEqual(['1\n', outcome, '2\n']);
});

test.each([
  ['a module', { 'node_modules/esm/other.cjs': 'exports.condition = "changed";' }],
  [
    'a manifest',
    {
      'node_modules/esm/package.json': '{ "main": "b.js" }',
      'node_modules/esm/b.js': 'exports.condition = "changed";',
    },
  ],
  ['a nearer package', { 'docs/node_modules/esm/index.js': 'exports.condition = "changed";' }],
])('a change to %s is seen by the next sample', async (_, change) => {
  const { root, run, inContext } = await setUp();
  const text = 'console.log(require("esm").condition)';
  expect((await inContext(text))?.value.stdout).toBe('require\n');
  writeFiles(root, change);
  expect((await run(text)).output).toBe('changed\n');
});

test.each(['process.exit()', 'process.kill(process.pid, "SIGKILL")'])(
  'nothing is left of a looping sample after %s',
  async (end) => {
    const [root, temporary] = [project(), project()];
    const script = `import childProcess from 'node:child_process';
      import { runSample } from '${pathToFileURL(distPath('core/run/run.js')).href}';
      const { spawn } = childProcess.ChildProcess.prototype;
      childProcess.ChildProcess.prototype.spawn = function (options) {
        const result = spawn.call(this, options);
        if (options.args.some((arg) => arg.includes('contexts'))) {
          console.log(this.pid);
          this.on('message', () => ${end});
        }
        return result;
      };
      await runSample(${JSON.stringify(requestOf('for (;;) {}'))}, ${JSON.stringify({ root })});`;
    writeFiles(root, { 'main.mjs': script });
    const env = { ...process.env, TMPDIR: temporary, TEMP: temporary };
    const pid = Number(spawnSync(process.execPath, [path.join(root, 'main.mjs')], { env, encoding: 'utf8' }).stdout);
    expect(pid).toBeGreaterThan(0);
    await expect.poll(() => [isRunning(pid), fs.readdirSync(temporary)], { timeout: 30_000 }).toEqual([false, []]);
  },
);
