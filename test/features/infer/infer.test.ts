import { describe, expect, test } from 'vitest';
import { samplesOf } from '../../support/check.js';
import { run, small } from '../../support/cli.js';
import { COMPILERS } from '../../support/compiler-versions.js';
import { fence, project, writeFiles } from '../../support/project.js';

const ts = (...lines: string[]) => fence('ts', ...lines);
const js = (...lines: string[]) => fence('js', ...lines);
const page = (...parts: string[]) => parts.join('\n');
const tab = (label: string, body: string) => `<Tab value="${label}">\n${body}</Tab>\n`;

const HOUSE = {
  'package.json': JSON.stringify({
    name: 'tree-house',
    version: '3.0.0',
    exports: { '.': './index.ts', './yard': './yard.ts', './shed-kit': './kit.ts' },
  }),
  'tsconfig.json':
    '{ "compilerOptions": { "strict": true, "module": "preserve", "jsx": "preserve", "lib": ["es2020", "dom"] } }',
  'index.ts': `
    export class Door { open(speed: number): void {} }
    export const build = (rooms: number, options?: { porch?: boolean }) => ({ rooms });
    export const paint = (options: { color: string; coats: number }) => options;
    export const demolishWall = () => {};
    export const between = (low: number, high: number) => high - low;
    export const max = (list: number[]) => 0;
    export const escape = (depth: number) => depth;
    export const first = <T, K extends keyof T>(from: T, key: K): Exclude<T[K], any> => from[key] as never;
    export declare class Guests<T> { book(): this; self: this; list: T[] }
    export declare function remote<T>(): { [K in keyof T]: { $get(query: T[K]): void } };
    export declare const weather: 'rain' | 'sun';
    export declare function onKnock(listener: (visitor: { name: string }) => unknown): void;
    export declare function furnish(rooms: string | Map<string, unknown>): void;
    export type Room<Plan> = (keyof Plan & string) | { plan: Plan } | Plan[];
    export declare function tour<Plan>(house: { plan: Plan }): { enter<Name extends Room<Plan>>(room: Name): void };
    export declare function stash<T>(item: T): T;
    export interface Plan { floors: number }`,
  'kit.ts': 'const kit = () => ({ stand() {} });\nexport = kit;',
  'yard.ts': 'export const mow = (height: number) => height;',
  'node_modules/lamp/package.json': '{ "name": "lamp", "exports": { ".": "./index.js", "./lite": "./lite.js" } }',
  'node_modules/lamp/index.d.ts':
    'export declare function light(): { dim(): void }; export default function lamp(): { on(): void };',
  'node_modules/panel/index.d.ts': `
    declare global { namespace JSX { interface Element {} interface IntrinsicAttributes { key?: string } } }
    export declare function Panel(props: { title?: string }): JSX.Element;`,
  'node_modules/bell/package.json': '{ "name": "bell" }',
  'node_modules/bell/index.d.ts': 'export default class Bell { ring(): void }\nexport declare const tone: 1;',
  'node_modules/bell/index.js': 'module.exports = exports = Bell;',
  'node_modules/chime/package.json': '{ "name": "chime" }',
  'node_modules/chime/index.d.ts': 'export default class Chime {}',
  'node_modules/chime/index.js': "module.exports = require('./lib.js');",
  'node_modules/data-files/index.d.ts': "declare module '*.yaml' { const data: any; export default data; }",
  'node_modules/lamp/lite.d.ts': 'export declare function light(): { blink(): void };',
};

/** Each document, and what is said of its last sample: nothing, or each problem's rule and the text that it marks. */
const CASES: [name: string, text: string, said: string[]][] = [
  ['an export', ts('build(2).floors;'), ['unexpected-error floors']],
  ['an export of a subpath', ts("mow('low');"), ["unexpected-error 'low'"]],
  ['an exported type', ts('const plan: Plan = { flors: 2 };'), ['unexpected-error flors']],
  ['the package by its name', ts('treeHouse.bild(2);'), ['unexpected-error bild']],
  ['an export that hides a global', ts('escape(2).toFixed();'), []],
  ['a placeholder that is an export', ts('between(min, max);'), []],
  ['a placeholder that is a global', ts('build(length, { porch: open });', 'name.trim();'), []],
  ['a typo of an export', ts('demolishWal();'), ['unexpected-error demolishWal']],
  ['a name that is only like an export', ts('demolishWalls();'), []],
  ['a subpath that is gone', ts("import { rake } from 'tree-house/shed';"), ["unexpected-error 'tree-house/shed'"]],
  ['modules that are not there', ts("import { a } from './a';", "import b from 'not-installed/b';", 'a.b(b);'), []],
  [
    'an earlier block',
    page(ts('const door = new Door();'), '## Later\n', ts('door.slam();')),
    ['unexpected-error slam'],
  ],
  ['earlier data', page(ts('const guest = { age: 3 };'), ts('guest.height;')), []],
  [
    'a copy whose names are taken',
    page(ts('const size = 3;', 'const home = build(size);'), ts("const size = 'big';", 'home.rooms.trim(size);')),
    ['possible-error trim'],
  ],
  ['a draft', page('---\ndraft: true\n---\n', ts("import { light as secret } from 'lamp';")), []],
  ["a draft's import", ts('secret().anything();'), []],
  [
    'a member that the page adds',
    page(ts('declare global { interface Math { tau: 2 } }'), ts('Math.tau;', 'new Door().at(2);')),
    ['possible-error tau', 'unexpected-error at'],
  ],
  [
    'prose about what does not work',
    page("Use it where the default doesn't work.\n", ts("build('two');")),
    ["unexpected-error 'two'"],
  ],
  ['a signature above', page(ts('function build(rooms: string): void;'), ts('build(2).rooms;')), []],
  [
    'the nearest import',
    page(ts("import { light } from 'lamp';"), ts("import { light } from 'lamp/lite';"), ts('light().dim();')),
    ['unexpected-error dim'],
  ],
  ["another page's import", ts('lamp().off();'), ['unexpected-error off']],
  ['an import that another page needs', ts("import lamp from 'lamp';"), []],
  [
    'the import of the same tab',
    page(
      tab('Full', ts("import * as l from 'lamp';")),
      tab('Lite', ts("import * as l from 'lamp/lite';")),
      tab('Full', ts('l.light().dim();')),
      tab('Lite', ts('l.light().blink();', 'l.light().dim();')),
    ),
    ['unexpected-error dim'],
  ],
  [
    'a wrong import above',
    page(ts("import { lite as light } from 'lamp'; // ❌"), ts('light().off();')),
    ['unexpected-error off'],
  ],
  [
    'a second version',
    ts('const home = build(1);', '', 'const home = new Door();', 'home.rooms;'),
    ['unexpected-error rooms'],
  ],
  ['a return without a function', ts("return build('two');"), ["unexpected-error 'two'"]],
  ['a fragment', ts("size: build('two'),", 'tidy: true,'), ["unexpected-error 'two'"]],
  ['an elided option', ts("paint({ color: 'red', ... });", "paint({ color: 'red' /* ... */ });"), []],
  ['a wrong option beside an elision', ts("paint({ colr: 'red', ... });"), ['unexpected-error colr']],
  ['a typo beside an elision', ts('const a = { ... };', 'build(1 2);'), ['unexpected-error 2']],
  ['a shell command', ts('npm install tree-house'), ['possible-error install']],
  ['what follows from an assumption', ts("first(guests, 'name').trim();"), []],
  ['implicit any', ts('function twice(n) { return n * 2; }'), []],
  ['strictness', ts("document.getElementById('a').focus();"), ["possible-error document.getElementById('a')"]],
  [
    'an error that is meant',
    ts('// This is a type error', "build('one');", '', "build('two'); // ✗", "build('three');"),
    ["unexpected-error 'three'"],
  ],
  ['a call that throws', ts("build('one'); // throws", 'build(1).size; // throws'), ['unexpected-error size']],
  [
    'an old API',
    ts('// Before', 'new Door().swing();', '', '// After', 'new Door().push();'),
    ['possible-error swing', 'unexpected-error push'],
  ],
  [
    'a guide that names an old API',
    page('# Migration\n\n`swing` is gone.\n', ts('new Door().swing();')),
    ['possible-error swing'],
  ],
  [
    'a guide with a mistake',
    page('# Migration\n\n`swing` is gone.\n', ts('new Door().opn(1);')),
    ['unexpected-error opn'],
  ],
  [
    'a claim about an assumed name',
    ts('const total = basket.sum();', '//    ^? const total: number'),
    ['possible-error const total: number'],
  ],
  [
    'a claim about an export',
    ts('const total = max([1]);', '//    ^? const total: string'),
    ['type-mismatch const total: string'],
  ],
  [
    'a prop that a component lacks',
    fence('tsx', "import { Panel } from 'panel';", '<Panel titel="Porch" />;'),
    ['unexpected-error titel'],
  ],
  [
    'components that are only sketched',
    fence(
      'tsx',
      "import 'panel';",
      'const A = () => <A size={1} />;',
      'const B = ({ a, b }) => <A />;',
      '<B a={1} />;',
    ),
    ['possible-error size', 'possible-error B'],
  ],
  ['a member of some variants', ts('declare const a: Door | Plan;', 'a.floors;'), ['possible-error floors']],
  ['a variant that is not there', ts("if (weather === 'snow') build(1);"), ["possible-error weather === 'snow'"]],
  [
    'a variant that is not there, of an import',
    ts("import { weather, build } from 'tree-house';", "if (weather === 'snow') build(1);"),
    ["unexpected-error weather === 'snow'"],
  ],
  [
    'an assumed type argument',
    ts(
      'const api = remote<Routes>();',
      'api.rooms.first.$get();',
      'const all = new Guests<Guest>();',
      'all.self.bok();',
    ),
    ['unexpected-error bok'],
  ],
  [
    'a namesake from another section',
    page(ts('class Guest { age = 3 }', 'function greet() {}'), '## Later\n', ts('new Guest().role;', "greet('you');")),
    [],
  ],
  [
    'a class from the same section',
    page(ts('class Guest { age = 3 }'), ts('new Guest().role;')),
    ['unexpected-error role'],
  ],
  [
    'a placeholder that another section declares',
    page(ts('const rooms = new Door();'), '## Later\n', ts('build(rooms);')),
    [],
  ],
  [
    'a member of another entry point',
    page(ts("import * as l from 'lamp/lite';"), '## Later\n', ts('l.light().dim();')),
    ['possible-error dim'],
  ],
  [
    'a member of no entry point',
    page(ts("import * as l from 'lamp/lite';"), '## Later\n', ts('l.light().flash();')),
    ['unexpected-error flash'],
  ],
  [
    'a member of no entry point, below a wrong import',
    page(
      ts("import * as l from 'lamp/lite';", "import { mw as mow } from 'tree-house/yard'; // ❌"),
      '## Later\n',
      ts('l.light().flash(mow(1));'),
    ),
    ['unexpected-error flash'],
  ],
  ['an import of the main entry point', ts("import * as l from 'lamp';"), []],
  [
    'a namespace of signatures',
    page(ts('namespace Math { function max(a?: number = 1): number; }'), ts('Math.min(1);')),
    ['possible-error min'],
  ],
  [
    'a member that a diff adds',
    page(ts('class Shed { size = 1 }'), fence('diff', '+  lock() {}'), ts('new Shed().lock();')),
    ['possible-error lock'],
  ],
  [
    'a call after an augmentation',
    page(ts('declare global { interface Math { abs(a: 1, b: 2): 3 } }'), ts('Math.abs(1, 2);')),
    ['possible-error 2'],
  ],
  [
    'an option that an excerpt leaves out',
    ts("import { paint } from 'tree-house';", 'paint({ color: yourColor });'),
    ['possible-error { color: yourColor }'],
  ],
  ['the values that an option takes', ts("paint({ color: 'red' | 'blue', coats: 1 });"), []],
  ['lines without semicolons', ts("'one'", '`two`'), ["possible-error 'one'"]],
  ['a decorator with the name of a global', ts("@Location('/porch')", 'open(): void {}'), []],
  ['the exports of a data file', ts("import 'data-files';", "import { rooms } from './plan.yaml';"), []],
  ['a file in the folder above', ts("import { rooms } from '../plan';"), []],
  [
    'the second block under an old label',
    page('# Upgrading\n\n**Before:**\n', ts('build(1);'), ts('new Door().swing();')),
    ['possible-error swing'],
  ],
  [
    'a block that a guide replaces',
    page('# Upgrading\n', ts('new Door().swing();'), 'Becomes:\n'),
    ['possible-error swing'],
  ],
  [
    'a guide that names an old entry point',
    page('# Upgrading\n\n`tree-house/shed` is gone.\n', ts("import { rake } from 'tree-house/shed';")),
    ["possible-error 'tree-house/shed'"],
  ],
  [
    'a claim beside an elision',
    ts('const total = [...][0];', '//    ^? const total: number'),
    ['possible-error const total: number'],
  ],
  ['own types in JavaScript', fence('js', 'const home = {};', 'home.size = 2;', 'home.floors.length;'), []],
  ['declared types in JavaScript', fence('js', "build('two');"), ["unexpected-error 'two'"]],
  [
    'what JavaScript requires',
    fence('js', "const { Door } = require('tree-house');", 'new Door().slam();'),
    ['unexpected-error slam'],
  ],
  ['a member that JavaScript adds', fence('js', 'const door = new Door();', 'door.bell = 1;'), []],
  ['an instance with the name of the package', ts('treeHouse.climb();'), ['possible-error climb']],
  ['a shim of a global', ts("import { Headers } from 'not-installed';"), []],
  ['a global that another page shims', ts("new Headers().put('a');"), ['unexpected-error put']],
  ['a placeholder for a subpath', ts("import { mow as trim } from 'tree-house/...';").repeat(2), []],
  ['a real subpath', ts("import { mow as trim } from 'tree-house/yard';"), []],
  ['a name from both', ts("trim('low');"), ["unexpected-error 'low'"]],
  ['a wrong option beside an assumed spread', ts("paint({ ...usual, colr: 'red' });"), ['unexpected-error colr']],
  ['what an assumed spread may hold', ts('const all = { ...usual, coats: 1 };', 'paint(all);', 'all.color;'), []],
  ['a tuple in JavaScript', fence('js', 'Object.entries({ a: 1 })[0].key;'), ['unexpected-error key']],
  ['a variable in its own value', fence('js', 'const [home] = [build(home)];'), ['unexpected-error home']],
  ['parameters with their defaults', ts('paint({', '  color,', '  coats = 1,', '});'), []],
  ['a default among values', ts("paint({ color: 'red', coats = 1 });"), ['unexpected-error =']],
  ['another form of a word', ts('const planter = build(planted);'), []],
  ['an optional argument', ts('build(1, [extras]);'), []],
  ['a wrong value where a type holds `unknown`', ts('furnish(404);'), ['unexpected-error 404']],
  ['a key of a type that was not inferred', ts("tour(cottage).enter('attic');"), []],
  [
    'a default export that is `module.exports`',
    js("const Bell = require('bell');", 'new Bell().ring(); Bell.tone;', 'new Bell().toll();'),
    ['unexpected-error toll'],
  ],
  [
    'one that an earlier block requires',
    page(js("const Bell = require('bell');"), js('new Bell().toll();')),
    ['unexpected-error toll'],
  ],
  [
    'an instance that an earlier block makes from `require`',
    page(js("const Bell = require('bell');", 'const doorbell = new Bell();'), js('doorbell.toll();')),
    ['unexpected-error toll'],
  ],
  ['one that other pages make from `require`', js("const shack = require('tree-house/shed-kit')();").repeat(2), []],
  ["such a page's instance", js('shack.collapse();'), ['unexpected-error collapse']],
  [
    "a slip of an earlier block's name",
    page(ts('const rafters = [1];'), ts('raftres.length;')),
    ['unexpected-error raftres'],
  ],
  [
    'a name that an earlier callback has',
    page(ts('const hooksList = [1].map((hookList) => hookList);'), ts('hookList.at;')),
    [],
  ],
  ['one that may be', page(js("const Chime = require('chime');"), js('new Chime();')), ['possible-error Chime']],
  ['JavaScript that leaves out any value', js('stash();'), []],
  ['JavaScript that leaves out a number', js('between(1);'), ['unexpected-error between']],
  ['a type that stands alone', ts('Room<typeof weather>; // a string'), []],
  ['a branch that is a comment', js('onKnock(() => {', '  if (late) build(1);', '  else // ...', '});'), []],
  ['markup that trails off', fence('tsx', 'return <>', '  {build(1).rooms}', '  ...'), ['possible-error >']],
  ['an unused component', ts('const Porch = () => 1;', 'build(size);'), []],
  ['a wrong alias', ts("import { sweep as sweepUp } from 'tree-house'; // ❌").repeat(2), []],
  ["another page's wrong alias", ts('sweepUp();'), []],
  ['a slip in earlier data', page(ts('const grams = 3;'), ts('grams.toFixd();')), ['unexpected-error toFixd']],
  ['a gate that other pages make', ts('const gate = new Door();').repeat(2), []],
  ["another page's instance", ts('gate.open(1);', 'gate.slam();'), ['unexpected-error slam']],
  ['a callback that other pages write', ts('onKnock((visitor) => visitor.name);').repeat(2), []],
  ["another page's parameter", ts('return visitor.name + visitor.hat;'), ['unexpected-error hat']],
  ['a parameter that other pages annotate', ts('function sell(plot: Plan) {}').repeat(2), []],
  ['an annotated parameter', ts('plot.floors + plot.acres;'), ['unexpected-error acres']],
  [
    'an error beside an assumed name',
    ts('function tour() {', '  guide.start();', "  first([], 'length').trim();", '}'),
    ['possible-error trim'],
  ],
  ['an await below a guess', ts('gate.open(() => {', '  await rest();', '});'), ['unexpected-error await']],
  ['an export in JavaScript', fence('js', "import { bild } from 'tree-house';"), ['unexpected-error bild']],
  ['JSON with a missing comma', fence('json', '"a": 1', '"b": ...'), ['possible-error "']],
  ['a twoslash fence', fence('ts twoslash', 'build(1);'), ['unexpected-error build']],
  ['a fence that opts out', fence('ts infer=false', 'build(1);'), ['unexpected-error build']],
  [
    'a document that opts out',
    page('---\ncodeSamples: { infer: false }\n---\n', ts('build(1);')),
    ['unexpected-error build'],
  ],
];

describe.each([COMPILERS[0]!, COMPILERS.at(-1)!])('with %s', (typescript) => {
  test('only errors that hold whatever was guessed fail', async () => {
    const root = project({ ...HOUSE, ...Object.fromEntries(CASES.map(([name, text]) => [`${name}.mdx`, text])) });
    const samples = await samplesOf(root, { infer: true, typescript });
    for (const [name, text, said] of CASES) {
      const own = samples.filter(({ file }) => file === `${name}.mdx`);
      const found = own
        .at(-1)!
        .problems.toSorted((a, b) => a.line - b.line)
        .map(({ rule, line, column, endColumn = column + 1 }) => {
          return `${rule} ${text.split('\n')[line - 1]!.slice(column - 1, endColumn - 1)}`;
        });
      expect.soft(found, name).toEqual(said);
      expect
        .soft(
          own.slice(0, -1).flatMap(({ problems }) => problems),
          name,
        )
        .toEqual([]);
    }
  });
});

test('a result says what was guessed, and shows what was written', async () => {
  const root = project({
    ...HOUSE,
    'a.adoc': ['const door = new Door();', 'door.open(speed);', 'const two = 2;']
      .map((code) => `[source,ts]\n----\n${code}\n----\n`)
      .join('\n'),
  });
  const [supplied, assumed, whole] = await samplesOf(root, { infer: true });
  expect(supplied!.inference).toMatchObject({
    context: 'supplied',
    names: [{ name: 'Door', origin: 'library', module: 'tree-house' }],
  });
  expect(assumed!.inference).toMatchObject({
    context: 'assumed',
    assumed: ['speed'],
    names: [{ name: 'door', origin: 'block', file: 'a.adoc', line: 3 }],
  });
  expect(assumed!.rewrite!.files).toMatchObject([
    { text: "import { Door } from 'tree-house';\nconst door = new Door();\ndoor.open(speed);" },
  ]);
  expect(assumed!.code).toBe('door.open(speed);');
  expect(assumed!.quickInfo.map(({ target, text }) => [target, text])).toEqual([
    ['door', 'const door: Door'],
    ['open', '(method) Door.open(speed: number): void'],
  ]);
  expect(whole!.inference).toMatchObject({ context: 'whole', names: [], assumed: [], readings: [] });
});

test("TypeDoc's entry points and `infer.imports` are in scope, in `@example` blocks too", async () => {
  const root = project({
    ...HOUSE,
    'package.json': '{}',
    'tsconfig.json':
      '{ "compilerOptions": { "module": "preserve", "lib": ["es5"], "types": [] }, "files": ["yard.ts"] }',
    'yard.ts':
      '/**\n * @example\n * mow(lawn.height, { ... });\n * light().off();\n */\nexport const mow = (height: number, options?: {}) => height;',
    'docs/a.md': ts("mow('low');", 'light().blink();'),
  });
  const samples = await samplesOf(root, { infer: { imports: ['lamp'] }, typedoc: { entryPoints: ['yard.ts'] } });
  const places = samples.flatMap(({ problems }) => problems.map(({ file, line, code }) => `${file}:${line} ${code}`));
  expect(places).toEqual(['docs/a.md:2 2345', 'docs/a.md:3 2339', 'yard.ts:4 2339']);
});

test('a chain of declarations is followed for 100 steps, and the name beyond them is assumed', async () => {
  const links = Array.from({ length: 110 }, (_, index) => ts(`class Link${index + 1} extends Link${index} {}`));
  const uses = [99, 100, 110].map((last) => ts(`const size: number = new Link${last}().size;`));
  const root = small({ 'a.md': page(ts('class Link0 { size = 1; }'), ...links, ...uses) });
  const samples = (await samplesOf(root, { infer: true })).slice(-3);
  expect(samples.flatMap(({ problems }) => problems)).toEqual([]);
  expect(samples.map(({ inference }) => inference!.assumed)).toEqual([[], ['Link0'], ['Link10']]);
  expect(samples.map(({ rewrite }) => rewrite!.files[0]!.text.match(/^class /gm)!.length)).toEqual([100, 100, 100]);
});

test('a module in `infer.imports` that is not there is refused', async () => {
  await expect(samplesOf(small({ 'a.md': ts('a;') }), { infer: { imports: ['nowhere'] } })).rejects.toThrow(
    'cannot import "nowhere", which "infer.imports" names',
  );
});

test('`ignoreErrors` drops codes, and leaves claims about them alone', async () => {
  const root = small({
    'a.md': page(ts('shop.open();', "var n: number = 'x';"), fence('ts twoslash', '// @errors: 2304', 'shop;')),
  });
  const samples = await samplesOf(root, { ignoreErrors: [2304] });
  expect(samples.map(({ problems }) => problems.map(({ code }) => code))).toEqual([[2322], []]);
});

test('the baseline remembers an export that the library drops, also when it is recorded again', () => {
  const root = small({
    'code-samples.config.json': '{ "infer": { "imports": ["./lib"] } }',
    'lib.ts': 'export var sweep = (n: number) => n;',
    'a.md': ts('sweep(times);'),
  });
  run(root, 'baseline');
  writeFiles(root, { 'lib.ts': 'export var tidy = (n: number) => n;' });
  const dropped = run(root, 'check');
  expect(dropped.stdout).toMatch(/a\.md:2:1 error[^]*The library exported it when the baseline was recorded/);
  expect(dropped.status).toBe(1);
  expect(run(root, 'baseline').stdout).toContain('lists 1 known failure');
  expect(run(root, 'check').stdout).toContain('1 known problem');
});
