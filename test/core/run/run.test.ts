import fs from 'node:fs';
import path from 'node:path';
import { expect, test, vi } from 'vitest';
import { loadConfig } from '../../../src/config/load.js';
import { forkFile } from '../../../src/core/run/fork.js';
import { runSample } from '../../../src/core/run/run.js';
import { isRunning } from '../../support/is-running.js';
import { project } from '../../support/project.js';

async function run(text: string, { disk = {}, files = {}, entry = 'index.ts', limits, repl, options = {} }: any = {}) {
  const root = project(disk);
  const all = Object.entries<string>({ ...files, [entry]: text }).map(([name, text]) => ({ name, text }));
  const request = { directory: 'docs', files: all, entry, repl, compilerOptions: options };
  const { value, reads, transient } = await runSample(request, await loadConfig(root, { run: limits }));
  const relative = (paths: string[]) => paths.map((file) => path.relative(root, file));
  return { ...value, transient, files: relative(reads.files), directories: relative(reads.directories) };
}

test("a path that the sample spells out stays, though it is the project's folder", async () => {
  const root = project();
  const route = `${root}/users`;
  const files = [{ name: 'index.js', text: `console.log(String.raw\`${route}\`)` }];
  const request = { directory: '.', files, entry: 'index.js', compilerOptions: {} };
  expect((await runSample(request, await loadConfig(root))).value.output).toBe(`${route}\n`);
});

test.each([
  [
    'both streams in order',
    'console.log(1); console.error(2); console.log(3)',
    { output: '1\n2\n3\n', transient: false },
  ],
  ['top-level await', 'console.log(await Promise.resolve(1 as number))', { output: '1\n', transient: false }],
  ['a returned promise', 'return Promise.resolve({ a: "b" })', { returned: "{ a: 'b' }" }],
  ['return beside import', 'import os from "os";\nif (!os) return;\nreturn await os.EOL', { returned: "'\\n'" }],
  ['require beside await', 'return await require("path").sep.length', { returned: '1' }],
  ['an exit code', 'console.log(1); process.exit(3)', { outcome: 'exited', exitCode: 3, output: '1\n' }],
  [
    'a late throw',
    'setTimeout(() => { throw new Error("late") })',
    { outcome: 'threw', thrown: { summary: 'Error: late' } },
  ],
  ['a promise that never settles', 'await new Promise(() => {})', { outcome: 'exited', exitCode: 13 }],
  ['a syntax error', 'let = = 1', { outcome: 'threw' }],
  ['a flood', 'for (;;) console.log("x".repeat(999))', { outcome: 'output-limit' }],
  ['no absolute paths', 'console.log(process.cwd(), __dirname)', { output: '<tmp> ./docs\n' }],
])('%s', async (_, text, expected) => {
  expect(await run(text)).toMatchObject(expected);
});

test.each(['', 'export {};'])("a throw shows the author's line (%s)", async (head) => {
  const { thrown } = await run(`${head}\ninterface A {}\nconst x: any = undefined;\nconsole.log(x!.toFixed(1));`);
  expect(thrown).toMatchObject({
    display: `console.log(x!.toFixed(1));\n${' '.repeat(15)}^\n\nTypeError: Cannot read properties of undefined (reading 'toFixed')`,
    at: { name: 'index.ts', line: 4, column: 16 },
  });
});

test('limits on time and memory are not cached', async () => {
  expect(await run('for (;;) {}', { limits: { timeout: 300 } })).toMatchObject({ outcome: 'timeout', transient: true });
  const hog = 'const all = []; for (;;) all.push(new Array(1e5).fill(0.5))';
  expect(await run(hog, { limits: { memory: 32, timeout: 60_000 } })).toMatchObject({
    outcome: 'memory-limit',
    transient: true,
  });
});

const disk = {
  'package.json': '{ "name": "acme", "exports": { "./own": "./lib/own.ts" } }',
  'lib/own.ts': 'export const own: number = 1;',
  'lib/mapped.ts': 'export { deep as mapped } from "./deep.js";',
  'lib/deep.ts': 'export const deep = 2;',
  'docs/index.ts': 'export const near = 3;',
  'node_modules/dep/package.json': '{ "main": "main.js" }',
  'node_modules/dep/main.js': 'exports.dep = require("./data.json");',
  'node_modules/dep/data.json': '4',
};
const imports = Object.entries({ own: 'acme/own', mapped: '@/mapped', near: './index', dep: 'dep' });

test.each([
  ['import', imports.map(([name, from]) => `import { ${name} } from "${from}";`)],
  ['require', imports.map(([name, from]) => `const { ${name} } = require("${from}");`)],
])('%s resolves from the document, and records what it read', async (_, lines) => {
  const options = { paths: { '@/*': ['lib/*'] } };
  const result = await run(`${lines.join('\n')}\nconsole.log(own, mapped, near, dep)`, { disk, options });
  expect(result).toMatchObject({ thrown: null, output: '1 2 3 4\n', transient: false });
  expect(result.files).toEqual(
    expect.arrayContaining([...Object.keys(disk), 'docs/node_modules/dep', 'docs/package.json']),
  );
});

test('files of the sample, none of which is written outside its folder', async () => {
  const outside = path.join(project(), 'escaped.ts');
  const files = {
    'a.ts': 'export default 1',
    'b.json': '{"b":2}',
    'c.js': 'exports.c = 3',
    [`../../../../../..${outside}`]: '',
  };
  const text = 'import a from "./a"; import { b } from "./b.json"; import { c } from "./c"; console.log(a, b, c)';
  expect(await run(text, { files })).toMatchObject({ thrown: null, output: '1 2 3\n' });
  expect(fs.existsSync(outside)).toBe(false);
});

test('reads through fs are recorded', async () => {
  const text = `import { existsSync, promises } from 'fs';
    existsSync(__dirname + '/absent'); await promises.readFile(__dirname + '/a'); await promises.readdir(__dirname);`;
  const result = await run(text, { disk: { 'docs/a': '' } });
  expect(result.files).toEqual(expect.arrayContaining(['docs/absent', 'docs/a']));
  expect(result.directories).toEqual(['docs']);
});

test('the environment has no secrets, and a detached child ends with the sample', async () => {
  vi.stubEnv('BUILD_TOKEN', 'x');
  const { output, transient } = await run(`
    const child = require('child_process').spawn(process.execPath, ['-e', 'setTimeout(() => {}, 60000)'], { detached: true, stdio: 'ignore' });
    child.unref(); console.log(JSON.stringify([child.pid, 'BUILD_TOKEN' in process.env]));`);
  const [pid, hasToken] = JSON.parse(output);
  expect([hasToken, transient]).toEqual([false, true]);
  await expect.poll(() => isRunning(pid), { timeout: 30_000 }).toBe(false);
});

test('a REPL listing sees its preamble', async () => {
  const repl = ['x = {}', 'loc[0] = 0;', 'sep', 'console.log("a")', 'nope', '({\nb: await 1 })'];
  const { responses } = await run('import { sep } from "path/posix"; const loc: number[] = [1];', { repl });
  expect(responses).toEqual([
    '{}',
    '0',
    "'/'",
    'a\nundefined',
    'Uncaught ReferenceError: nope is not defined',
    '{ b: 1 }',
  ]);
});

test('a real file runs as the main module, with arguments and two streams', async () => {
  const root = project({ 'a.js': 'console.log(process.argv[2], require.main === module); console.error("e")' });
  const { value, reads } = await forkFile(path.join(root, 'a.js'), ['x y'], await loadConfig(root));
  expect(value).toEqual({ outcome: 'finished', exitCode: 0, stdout: 'x y true\n', stderr: 'e\n' });
  expect(reads.files).toContain(path.join(root, 'a.js'));
});

test('only the sample is the main module', async () => {
  const files = { 'a.ts': 'export const isMain = !!import.meta.main;' };
  const text = 'import { isMain } from "./a"; const { main } = import.meta; return [main, isMain]';
  expect(await run(text, { files })).toMatchObject({ thrown: null, returned: '[ true, false ]' });
});

test('emitDecoratorMetadata holds in the sample and in what it imports', async () => {
  const disk = {
    'docs/lib.ts': `export interface Settings {}
      export class Db {}
      export const seen: string[] = [];
      (Reflect as any).metadata = (key: string, types: any[]) => () => void seen.push(types.map((each) => each.name).join());
      export const Service = (_: unknown) => {};
      @Service class Repo { constructor(db: Db) {} }`,
  };
  const text = `import { Db, Settings, Service, seen } from './lib';
    @Service class App { constructor(db: Db, settings: Settings, name: string) {} }
    console.log(seen);
    throw new Error('here');`;
  const options = { experimentalDecorators: true, emitDecoratorMetadata: true };
  expect(await run(text, { disk, options })).toMatchObject({
    output: "[ 'Db', 'Db,Object,String' ]\n",
    thrown: { summary: 'Error: here', at: { line: 4, column: 11 } },
  });
  expect(await run(text, { disk, options: { experimentalDecorators: true } })).toMatchObject({ output: '[]\n' });
});
