import { describe, expect, test } from 'vitest';
import { importsIn } from '../../../src/features/infer/context/imports.js';
import { jsonFileOf } from '../../../src/features/infer/reading/json-file.js';
import { readJson } from '../../../src/features/infer/reading/json.js';
import { outlineOf } from '../../../src/features/infer/reading/outline.js';
import { md } from '../../support/documents.js';

const read = (code: string) => outlineOf(code, false);

describe('a reading that parses', () => {
  test.each([
    ['const total = 1;', []],
    ['const same = <T>(value: T) => value;', []],
    ['const view = <p>Loading...</p>;', []],
    ['const all = [...first, ...second];', []],
    ['open({ width: 3, ... });', ['with elisions']],
    ['open({\n  ...,\n  width: 3,\n});', ['with elisions']],
    ['open({\n  ...\n  width: 3,\n});', ['with elisions']],
    ['const door = …;', ['with elisions']],
    ['open(..., true);', ['with elisions']],
    ['const sizes = [1, 2, ...];', ['with elisions']],
    ['class Door {\n  ...\n}', ['with elisions']],
    ['const key = /* your key */;', ['with elisions']],
    ['const door = // ...\nconst lock = 1;', ['with elisions']],
    ['open({\n  ... all the other options\n});', ['with elisions']],
    ['const view = <Door size={...} ... />;', ['with elisions']],
    ['const view = <Door {...} />;', ['with placeholders']],
    ['open(<YOUR_KEY>);', ['with placeholders']],
    ['open({\n-  width: 3,\n+  size: 3,\n});', ['a diff']],
    ['{ width: 3, height: 4 }', ['a list of values']],
    ['width: 3,\nonOpen() { ring(); },', ['object members']],
    ['onOpen: () => {\n  return ring(1);\n};', ['object members']],
    ["{\n  name: 'front';\n  onOpen: () => {\n    return ring(1);\n  };\n}", ['object members']],
    ["@Get('/doors')\nlist(@Query() size: number) {}", ['class members']],
    ['function Door() {\n  return (\n    // ...\n  );\n}', ['with elisions']],
    ['const ring = (/* nothing */) => open(/* nothing */);', []],
    ['width?: number;\nopen(fast: boolean): void;', ['interface members']],
    ['private open() { return this.width; }', ['class members']],
    ['.filter(Boolean)\n.join()', ['the rest of a chain']],
    ['<Door />\n// or\n<Gate />', ['JSX siblings']],
    ['size="wide"\nonOpen={ring}\naria-label="Door"', ['JSX attributes']],
    ['(fast: boolean) => void', ['a type']],
    ["case 'open':\n  return 1;", ['cases of a switch']],
    ['door.open(fast: boolean): Promise<void>', ['a signature']],
    ['door.open(speed[, options])', ['a signature']],
    ['const door = make<T>()(options: Options<T>): Door<T>', ['a signature']],
    ["import { Door } from 'house';\n\nwidth: 3,\nheight: 4,", ['object members', 'in pieces']],
    ['const size = 3\n<Door size={size} />', ['in pieces']],
    ['const size = (3)\n\n<Door\n  style={{\n    size,\n  }}\n/>', ['in pieces']],
    ['const size = 3\n\n<Door>\n  Open\n</Door>', ['in pieces']],
    // The compiler reports these, along with the block's other errors.
    ['open({ width = 3 });', []],
    ['function run() {\n  await open();\n}', []],
    ['function run() {\n  for await (const door of doors) open(door);\n}', []],
    ["'oak' |\n  'ash';", ['a type']],
    ["{ kind: 'door'\n  size: number }", ['a type']],
    ['TDoor extends Opening = Door', ['type parameters']],
    ['sizes: Set<Size>', ['interface members']],
    ['sizes: Size[] = [];', ['class members']],
    ['size: number = 3;', ['class members']],
    ['type Door = { ...; };', ['with elisions']],
    ['let door: Door<Oak, ...>;', ['with elisions']],
    ["type Wood = 'oak' | /* … */", ['with elisions']],
    ['open().then(() => { ... it is open ... });', ['with elisions']],
    ['open().then(() => {..});', ['with placeholders']],
    ['constructor(private lock: Lock)', ['class members']],
    ['private lock: Lock, @Inject(KEY) key: string', ['parameters']],
    ["@Get('/doors')\n@Cached(60)", ['decorators']],
    ['<Door size="wide">', ['an opening tag']],
    ['<!-- Wide -->\n<Door size="wide" />', ['JSX siblings']],
    ['export class Door extends Opening', ['the start of a statement']],
    ['function open(door: Door): void {', ['the start of a statement']],
    ['house.onOpen(async (door) =>', ['the start of a statement']],
    ['house.onOpen((door) => {\n  // ...', ['the start of a statement']],
    ['if (size > 3) ...', ['with elisions', 'the start of a statement']],
    ["nameOf(1) => 'front'\nsizesOf(1)\n=> [\n  3,\n]", ['with results']],
    ['#!/usr/bin/env node\nopen();\n\nwidth: 3,', ['object members', 'in pieces']],
    ['door.open(speed: number = 1)', ['a signature']],
    ['new Door(lock: Lock | () => Lock)', ['a signature']],
  ])('%j is read as %j', (code, readings) => {
    const { rows, ...outline } = read(code);
    expect(outline).toMatchObject({ readings, syntaxError: null });
    // No column moves.
    const written = rows.filter(({ line }) => line !== null);
    expect(written.map(({ text }) => text.length)).toEqual(code.split('\n').map((line) => line.length));
  });

  test.each([
    ['open({ width: 3 height: 4 });', 'typo'],
    ['open(1));\nclose();', 'typo'],
    ["open('wide);\nclose();", 'typo'],
    ['open();\n  .then(close);', 'typo'],
    ['door.open(width: 3);', 'typo'],
    ['const door = make({\n  width: 3\n  height,\n})', 'typo'],
    ['open(door;)', 'typo'],
    ['open(, door)', 'typo'],
    ["{\n  name: 'front'\n  width: 3,\n}", 'typo'],
    ['open([\n  door(1);\n  door(2);\n  door(3);\n]);', 'typo'],
    ["open({ 'width' = 3, 'height' = 4 });", 'typo'],
    ['<>\n  <a {...link(1} />\n  <a {...link(2} />\n</>', 'typo'],
    ['const door = make(\n  width: size(),\n  height: size()\n});', 'typo'],
    ['open(\n  check(...),\n  () => {\n    // ...\n  }', 'typo'],
    ["open(front door');", 'typo'],
    ['const const door = 1;', 'typo'],
    ['# Opens it\nopen(door);', 'typo'],
    ['open();\ntype Size: number;', 'typo'],
    ['headers: {\n  content-type: 1,\n}', 'typo'],
    ['if (isOpen) {\n  close();', 'typo'],
    ["house.on('open', (door) => {}))", 'typo'],
    ["import { open } 'house';", 'typo'],
    ['const view = (\n  <Door>Open</Dor>\n);', 'typo'],
    ["improt house from 'house';", 'typo'],
    ['await sql`a`\n\ninsert into doors (size) values ($1)\n\nawait sql`b`', 'not-code'],
    ['┌──────┐\n│ open │', 'not-code'],
    ['open(door) => door.open()', 'not-code'],
    ['house.each(door => {\n  ...\n\nhouse.close();', 'not-code'],
    ['npm install house --save-dev', 'not-code'],
    ['> open()\nDoor { width: 3 }', 'not-code'],
    ['<script setup>\nconst open = () => { ring(); };\n</script>', 'not-code'],
    ['const door = {\n  size: 3,\n  width?: number,\n};', 'not-code'],
    ['Opening...\nOpened in 3ms', 'not-code'],
    ['width(door) * 2 = 6', 'not-code'],
  ])('%j does not parse, and is %s', (code, kind) => {
    expect(read(code).syntaxError).toBe(kind);
  });

  test('Flow is no typo in JavaScript, and is one in TypeScript', () => {
    const kinds = [true, false].map((prefersJsx) => outlineOf('opaque type Key = string;', prefersJsx).syntaxError);
    expect(kinds).toEqual(['not-code', 'typo']);
  });

  test('JSX attributes are compiled with JSX', () => {
    expect(read('open();\n\nonOpen={() => {\n  ring();\n}}').hasJsx).toBe(true);
  });

  test.each([
    ['house\n  .find(1)\n  .open(fast true)', ''],
    ['const door = find()\n\nopen(door, {\n  fast: true,\n};', ';'],
    ['width: 3,\nheight: size(4 5),\ndepth: 5,', ';void ({'],
  ])('the typo in %j is compiled as what it stands in', (code, opening) => {
    const { rows, syntaxError } = read(code);
    expect(syntaxError).toBe('typo');
    expect(rows.find(({ line }) => line === null)?.text ?? '').toBe(opening);
  });

  test('a block with a slip of punctuation still declares its names, and is compiled as written', () => {
    const code = 'const door = make({ width: 3 height: 4 });\nconst lock = door.lock;';
    const { parts, rows } = read(code);
    expect(parts[0]!.statements.map(({ text }) => text)).toEqual([
      'const door = make({ width: 3, height: 4 });',
      'const lock = door.lock;',
    ]);
    expect(rows.map(({ text }) => text).join('\n')).toBe(code);
  });

  test.each([
    'optional width: number;',
    'protected optional abstract open(): void',
    'readonly abstract kind: string;',
    'readonly optional [KEY]: Key;',
    'optional front door: Door;',
    'readonly ~brand: Brand<Door>;',
    'dark-oak: "dark";',
    'on-open(door): void',
    'get static count(): number',
    'get size(): number\n\nset size(value): void',
    'protected new Door<T>(\n   a, \n   b, ...\nrest): Door<T>',
    'new default(size?): default',
    'interface Opener<T>(door): T',
    'type Sizes<T>: { [K in keyof T]: number };',
    'type Item<T> = T extends infer U[] ? U : [first?: T, rest: T[]];',
    'type Headers = {\n  content-type: string;\n};',
    'onOpen: undefined | (door) => void;',
    'optional sizes: Map<..., (...)[]> = ...;',
  ])('the generated declaration %j is not compiled', (code) => {
    const { rows, ...outline } = read(code);
    expect(outline).toMatchObject({ syntaxError: null, readings: expect.arrayContaining(['a signature']) });
    expect(rows.map(({ text }) => text).join('\n')).toBe(code.replace(/./g, ' '));
  });

  test.each([
    ['open({\n  // other options\n  width: 3,\n});', true],
    ['open({\n  width: 3, // and the rest\n});', true],
    ['open({\n  width: 3,\n  // height, depth, etc.\n});', true],
    ['open({\n  width: 3,\n  // Set your options\n});', true],
    ['open({ width: 3 /* ... */ });', true],
    ['function find(): Door {}', true],
    ['use((): Door => {});', true],
    ['open({\n  // Any width other than 3 is slow\n  width: 3,\n});', false],
    ['open({\n  // Your key\n  key: 3,\n});', false],
    ['open({\n  width: 3, // More than 5 is slow\n});', false],
    ['open({\n  // It calls ring(...names) once it is open\n  ring,\n});', false],
    ['listen(() => {});', false],
    ['listen(function () {});', false],
  ])('whether %j leaves something out is %s', (code, isElided) => {
    expect(read(code).elisions.length > 0).toBe(isElided);
  });

  test('a name that is declared again starts a part, and an overload does not', () => {
    const starts = (code: string) => read(code).parts.map((part) => part.firstRow);
    expect(starts('const a = 1;\nuse(a);\n\n// After\nconst a = 2;')).toEqual([0, 2]);
    expect(starts('export default 1;\nexport default 2;')).toEqual([0, 1]);
    expect(starts('function f(a: 1): void;\nfunction f(a: 2): void;\nfunction f(a) {}')).toEqual([0]);
    expect(starts('const Door = make();\ntype Door = typeof Door;')).toEqual([0]);
  });
});

test.each([
  ['open(door, { width, size: big });', 'open door width big'],
  ['items.map((item, { index }) => item.price + index + tax);', 'items tax'],
  ['function f<T>(a: T, b: Size): house.Door<T> { const c = a; return c; }', 'Size house'],
  ['try { go(); } catch (error) { log(error); }', 'go log'],
  ['for (const each of list) outer: while (each) break outer;', 'list'],
  ['type A<T> = T extends Box<infer U> ? { [K in keyof U]: typeof base.size } : never;', 'Box base'],
  ['class A extends Base { #size = start; [key]() { return this.#size as const; } }', 'Base start key'],
  ['<ui.Frame title={name}><Door /><div /></ui.Frame>;', 'ui name Door ui'],
])('%s uses %s', (code, names) => {
  const uses = read(code).parts[0]!.statements[0]!.uses.toSorted((a, b) => a.offset - b.offset);
  expect(uses.map(({ name }) => name).join(' ')).toBe(names);
});

test.each([
  ["import door, { type Size, open as swing } from 'house'", 'door=default Size=Size swing=open'],
  ['import * as house from "house";', 'house=*'],
  ["import type { Size } from 'house';", 'Size=Size'],
  ["import {\n  open, // wide\n  close,\n} from 'house';", 'open=open close=close'],
  ["const { open, close: shut } = require('house');", 'open=open shut=close'],
  ["const house = require('house');", 'house=='],
  ["const app = require('house')();", ''],
  ["// import { open } from 'house';", ''],
])('%j imports %s', (code, names) => {
  expect(
    importsIn(code)
      .map(({ name, imported }) => `${name}=${imported}`)
      .join(' '),
  ).toBe(names);
});

test.each([
  ['"size": 3,\n"tags": ["a"],', 'passes'],
  ['{\n  "size": 3,\n  ...\n}', 'passes'],
  ['{\n  ...,\n  "size": ...,\n  "tags": [...]\n}', 'passes'],
  ['{\n  "size": 3,\n  // more\n}', 'passes'],
  ['{ "size": 3 }\n{ "size": 4 }', 'passes'],
  ['{ "text": "wait... for it" }', 'passes'],
  ['{\n  "size": 3, // [metres]\n  "tags": [...]\n}', 'passes'],
  ['{ "size": 3, }', 'doubtful'],
  ['  "size": 3\n}', 'doubtful'],
  ["{ size: 'big' }", 'doubtful'],
  ['{\n  "size": 3\n  "tags": []\n}', 'fails'],
  ['"scripts": {\n  "docs": "build"', 'fails'],
])('the JSON %j %s', (text, verdict) => {
  const { error, isDoubtful } = readJson(text);
  expect(!error ? 'passes' : isDoubtful ? 'doubtful' : 'fails').toBe(verdict);
});

test.each([
  ['{ "size": 3, }', 'house.json', 'fails'],
  ["{ size: 'big' }", 'house.json', 'fails'],
  ['{\n  ...\n  "size": 3\n  "tags": []\n}', 'house.json', 'fails'],
  ['{\n  "size": 3\n  ...\n  "tags": []\n}', 'house.json', 'doubtful'],
  ['{ "size": number }', 'house.json', 'doubtful'],
  ['// house.json\n{ "size": 3, ... }', 'house.json', 'passes'],
  ['{ "size": 3, }', 'tsconfig.build.json', 'passes'],
  ['{ "size": 3, }', '.vscode/mcp.json', 'passes'],
  ["{ 'size': 3 }", 'tsconfig.json', 'fails'],
  ['{ size: 3 }', 'house.json5', 'doubtful'],
])('the JSON %j as %s %s', (text, file, verdict) => {
  const { error, isDoubtful } = readJson(text, file);
  expect(!error ? 'passes' : isDoubtful ? 'doubtful' : 'fails').toBe(verdict);
});

test.each([
  ['```json title="house.json"\n{}\n```', 'house.json'],
  ['```json\n// config/house.json\n{}\n```', 'config/house.json'],
  ['Install it. Then create\n`house.json`:\n\n```json\n{}\n```', 'house.json'],
  ['It reads `house.json`. The reply is:\n\n```json\n{}\n```', undefined],
  ['Call `reply.json()`:\n\n```json\n{}\n```', undefined],
  ['See [the schema](schema.json):\n\n```json\n{}\n```', undefined],
])('the block in %j is the file %s', async (text, file) => {
  const document = await md(text);
  expect(
    jsonFileOf(
      document.items.find((item) => item.kind === 'block')!,
      document,
    ),
  ).toBe(file);
});
