import { describe, expect, test } from 'vitest';
import { importsIn } from '../../../src/features/infer/context/imports.js';
import { readJson } from '../../../src/features/infer/reading/json.js';
import { outlineOf } from '../../../src/features/infer/reading/outline.js';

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
    ['function run() {\n  await open();\n}', 'typo'],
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
    ['house.onOpen(async (door) =>', 'not-code'],
    ['house.onOpen((door) => {\n  // ...', 'not-code'],
  ])('%j does not parse, and is %s', (code, kind) => {
    expect(read(code).syntaxError).toBe(kind);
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
