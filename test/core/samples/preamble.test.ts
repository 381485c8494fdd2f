import { expect, test } from 'vitest';
import { linesOf, textOf } from '../../../src/core/documents/lines.js';
import { fitPreamble } from '../../../src/core/samples/preamble.js';
import { statementsOf } from '../../../src/core/samples/syntax/statements.js';
import { samplesOf } from '../../support/check.js';
import { fence, project } from '../../support/project.js';

test.each([
  ['const a = 1, b: Map<x, y> = f(c, d)', 'a b'],
  ['export const { a, k: b, c = z, ...d } = e\nlet [f, [g]] = h', 'a b c d f g'],
  ["import a, { b, x as c, type d } from 'm'\nimport * as e from 'n'\nimport f = require('o')", 'a b c d e f'],
  ["import 'm'; import('n'); import.meta.url", ''],
  ['async function* a() { const x = 1 } class b extends y {}', 'a b'],
  ['@x({})\nexport default class a {}\ndeclare const enum b {}', 'a b'],
  ['type a =\n  | x\n  | y\ninterface b {}\nfor (const z of []) {}', 'a b'],
  ['const a = `${{ x }}\nconst y`\n// const z\nlet b', 'a b'],
  ["const a = <p>it's {x}</p>\nconst b = 1", 'a b'],
])('%j declares %j', (code, names) => {
  const bindings = statementsOf(code, true).flatMap((statement) => statement.bindings);
  expect(bindings.map(({ token }) => token.text).join(' ')).toBe(names);
});

test.each([
  ["import { a, b } from 'm';", 'let a', "import { b } from 'm';"],
  ["import a, * as b from 'm';", 'let b', "import a from 'm';"],
  ["import { x as a, type b } from 'm';", 'let a; class b {}', 'export {};'],
  ["import { a } from 'm'; const b = a();", "import { a } from 'm'", 'export {}; const b = a();'],
  ["import { a } from 'm'; const b = a();", 'let a', "import { a as a_preamble } from 'm'; const b = a_preamble();"],
  ['let a = 1; f({ a }, { a: x.a });', 'let a', 'let a_preamble = 1; f({ a: a_preamble }, { a: x.a });'],
  ['declare function a(): 1; declare function a(x: 1): 2;', 'let a', '; ;'],
  ['interface A {} declare const a: A;', 'type A = 1', '; declare const a: A;'],
  ['const A = 1;', 'type A = 1', 'const A = 1;'],
  ["import { A } from 'm';", 'type A = typeof A', "import { A } from 'm';"],
  ['const a = 1;', 'function f() { const a = 2; }', 'const a = 1;'],
])('%j before %j becomes %j', (preamble, code, expected) => {
  expect(
    textOf(fitPreamble(linesOf(preamble, 'p'), code, 'ts'))
      .replace(/ +/g, ' ')
      .trim(),
  ).toBe(expected);
});

const codesOf = async (text: string, preamble: string) => {
  const root = project({
    'tsconfig.json': '{ "compilerOptions": { "lib": ["es2020"], "strict": true, "noUnusedLocals": true } }',
    'globals.ts': 'declare const BUILD: number;',
    'a.md': text,
  });
  return (await samplesOf(root, { preamble })).map(({ problems }) =>
    problems.map(({ code, rule, line }) => `${line} ${code ?? rule}`),
  );
};

test("a sample's names hide the preamble's, which keeps its own", async () => {
  const front = '---\ncodeSamples:\n  preamble: const unit = 2;\n---\n';
  const text = front + fence('ts', "const size = 'big';", 'export const n: number = area * unit + size.length;');
  expect(await codesOf(text, "const size = 3, unit = 'm';\nconst area = size * size;\nconst spare = 1;")).toEqual([[]]);
});

test('a typed preamble gives its types to JavaScript, which may have none of its own', async () => {
  const preamble = 'declare const size: number;\nconst seen = new Map<string, number>();';
  const text =
    fence('js twoslash', '// @ts-check', 'seen.clear();', 'size.trim();') + fence('js twoslash', 'export let a: 1;');
  expect(await codesOf(text, preamble)).toEqual([['4 2339'], ['7 8010']]);
});

test('the lines that must come first stand above prepended code', async () => {
  const shebang = '#!/usr/bin/env node';
  const text = [
    '<!-- verifier:prepend-to-following -->\n',
    fence('ts', shebang, 'export const first = 1;'),
    fence('ts', shebang, '// Built.', '/// <reference path="globals.ts" />', 'BUILD + first + size;', 'BUILD.trim();'),
    fence('ts', '// @ts-nocheck', 'first.trim();'),
    fence('tsx', '/**', ' * @jsxRuntime classic', ' * @jsx h', ' */', 'const h = () => 1, A = () => 1;', '<A />;'),
    fence('ts', 'first;', shebang),
  ].join('');
  expect(await codesOf(text, 'const size = 1;')).toEqual([[], ['11 2339'], [], [], ['27 18026']]);
});

test('JavaScript runs after a typed preamble, and a throw keeps its place', async () => {
  const text = [
    fence('js', '#!/usr/bin/env node', 'console.log(size);'),
    fence('output', '3'),
    fence('js run', '#!/usr/bin/env node', 'throw new Error();'),
    fence('js run', 'const own: number = 1;'),
  ].join('');
  expect(await codesOf(text, 'const size: number = 3;')).toEqual([[], ['10 run-failed'], ['13 run-failed']]);
});
