// Holds our runs, in a context and in a process, to `node FILE`.
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { loadConfig } from '../../../src/config/load.js';
import { runnableCodeOf } from '../../../src/core/run/as-written.js';
import { launch } from '../../../src/core/run/launch.js';
import { tryInContext } from '../../../src/core/run/pool.js';
import { jobOf, runSample } from '../../../src/core/run/run.js';
import { project } from '../../support/project.js';

/** Types stand between « and ». JavaScript has spaces in their place. */
const LANGUAGE = [
  'const tick = function tick(n«: number») {}; log(tick.name, tick);',
  'class Pot {} { class Pot«<T>» { «private» lid«?: T» = 1 } log(new Pot(), Pot.name, String(Pot)); }',
  'const pour = () => 1; { const pour = (cups«?: number»)«: void» => {}; log(pour.name, pour.length); }',
  "log(String(n => n*0x10 /* hex */ + 'a'), `${function  (a«: 1») { return a«!» }}`);",
  'log(String(() => { «interface Cup {}» return (1e3 «as number») }));',
  'try { const kettle«: any» = {}; { const kettle«: any» = {}; kettle.boil() } } catch (error«: any») { log(error.message) }',
  'try { log(early); let early } catch (error) { log(String(error)) }',
  'log(typeof this, (function () { return typeof this })());',
  'Promise.resolve().then(() => log("then")).then(() => log("then again"));',
  '(async () => { await null; log("awaited"); await Promise.resolve(); log("awaited again") })();',
  'log(new Map([[{ a: [1n, -0] }, new Set("ab")]]), [, 1], Object.create(null), Symbol.iterator, /a/giu);',
  'log([] instanceof Array, Object.getPrototypeOf(async () => {}).constructor.name, globalThis.Object === Object);',
  'log("%s is %d", "tea", 4.5, (1234.5).toFixed(1), new Date(0).toISOString());',
];
const NODE = [
  'process.nextTick(() => log("tick"));',
  'queueMicrotask(() => { log("microtask"); process.nextTick(() => log("late tick")) });',
  'setImmediate(() => { log("immediate"); Promise.resolve().then(() => log("after immediate")) });',
  'log(new Error().stack«!».split("\\n")[1]«!».match(/\\d+:\\d+/)«!»[0]);',
  'process.on("exit", (code) => log("exit", code)); process.exitCode = 3;',
  'log(Buffer.from("a"), structuredClone([1]), Promise.resolve(1));',
];
const HANDLED_THROW = 'process.on("uncaughtException", (error) => log("handled", error.message)); throw Error("hot");';

const programs = [LANGUAGE, [...LANGUAGE, ...NODE]].flatMap((parts) =>
  fc
    .sample(fc.shuffledSubarray(parts, { minLength: parts.length - 4 }), { seed: 27, numRuns: 4 })
    .map((chosen, index) => {
      const isModule = index % 2 === 1;
      const ending = isModule ? 'export const last = await 1;' : parts === LANGUAGE ? '' : HANDLED_THROW;
      const text = ['const { log } = console;', ...chosen.map((part) => `{ ${part} }`), ending].join('\n');
      return { text, isModule, language: index < 2 ? 'js' : 'ts', needsNode: parts !== LANGUAGE };
    }),
);

const blanked = (text: string) => text.replace(/«(.*?)»/g, (_, type) => ' '.repeat(type.length));
const typed = (text: string) => text.replace(/[«»]/g, '');
const requestOf = (entry: string, text: string) => ({
  directory: '.',
  files: [{ name: entry, text }],
  entry,
  compilerOptions: {},
});

test.each(programs)(
  'program %# in $language prints what Node prints',
  async ({ text, isModule, language, needsNode }) => {
    const name = isModule ? 'main.mjs' : 'main.cjs';
    const root = project({ [name]: blanked(text) });
    const node = spawnSync(process.execPath, [path.join(root, name)], { encoding: 'utf8', env: { NO_COLOR: '1' } });
    expect(node.stderr).toBe('');

    const job = jobOf(requestOf(`index.${language}`, language === 'ts' ? typed(text) : blanked(text)), root);
    const config = await loadConfig(root);
    const expected = { stdout: node.stdout, exitCode: node.status };
    expect((await launch(job, config)).value).toMatchObject(expected);
    if (!needsNode) expect((await tryInContext(job, config))?.value).toMatchObject(expected);
  },
);

test.each([
  'import { «Cup,» pour, «type Pot» } from "a"; «import type B from "b";» «import { C } from "c";» pour(1 «as Cup & C»);',
  'import brew«, { Cup }» from "a"; brew«<Cup>»(«<Cup>»1, {} «satisfies object»);',
  '«export type A = 1;» «declare const b: A;» «export function c(): void;» export function c(«this: A,» d«?: A») {}',
  '«abstract» class A«<T>» extends Array«<T>» «implements B, C» { «abstract a: 1;» «declare b: 1;» «readonly» c«!: 1»; static «override» d«?»() {} «[key: string]: 1;» }',
  'let a«!: number»; const { b }«: { b: 1 }» = c, d = async «<T,>»(...e«: T[]»)«: Promise<T>» => e[0]«!»;',
])('types are blanked in %s', (text) => {
  expect(runnableCodeOf('index.ts', typed(text), 'entry', {}).code).toBe(blanked(text));
});

test.each([
  ['enum Size { Small }', 'Size[0]', 'Small'],
  ['class Cup { constructor(public size: number) {} }', 'new Cup(2).size', '2'],
  ['let shut = false; { using lid = { [Symbol.dispose]() { shut = true } } }', 'shut', 'true'],
  ['type Cup = 1; export { Cup };', '1', '1'],
])('where blanking is not enough, names are still kept: %s', async (code, value, printed) => {
  const text = `${code}\nconst tick = function tick() {};\nconsole.log(tick.name, ${value});`;
  const { value: ran } = await runSample(requestOf('index.ts', text), await loadConfig(project()));
  expect(ran.output).toBe(`tick ${printed}\n`);
});
