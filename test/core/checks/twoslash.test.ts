import { expect, test } from 'vitest';
import { samplesOf } from '../../support/check.js';
import { fence, project } from '../../support/project.js';

const twoslash = (...lines: string[]) => fence('ts twoslash', ...lines);

/** Each sample as its displayed code, and then its problems. */
async function check(...fences: string[]) {
  const samples = await samplesOf(project({ 'a.md': fences.join('\n') }), { compilerOptions: { lib: ['es5'] } });
  return samples.map(({ code, problems }) => [code, ...problems.map(({ rule, line }) => `${line} ${rule}`)]);
}

test('code above the first name is a file of its own, and a name that is used again starts anew', async () => {
  const index = ['// @filename: index.ts', '// ---cut---', 'const a = 2;'];
  expect(
    await check(
      twoslash('const a: 0 = 1;', ...index),
      twoslash('// @filename: index.ts', 'const a = 1;', ...index),
      twoslash('/// <reference lib="es2015.core" />', '// @filename: b.ts', '// ---cut---', 'Math.sign;'),
      `<!-- verifier:prepend-to-following -->\n${twoslash('const b = 1;')}`,
      twoslash(...index, 'a + b;'),
    ),
  ).toEqual([
    ['const a = 2;', '2 unexpected-error'],
    ['const a = 2;'],
    ['Math.sign;'],
    ['const b = 1;'],
    ['const a = 2;\na + b;'],
  ]);
});

test('cuts nest, and none counts after cut-after', async () => {
  const [start, end] = ['// ---cut-start---', '// ---cut-end---'];
  expect(
    await check(
      twoslash(start, '1;', start, '2;', end, '3;', end, '4;'),
      twoslash('1;', '// ---cut-after---', '2;', '// ---cut---', '3;'),
    ),
  ).toEqual([['4;'], ['1;']]);
});

test('@errors may be empty, have words after its codes, or name an error that is silenced', async () => {
  const wrong = 'let a: 0 = 1;';
  expect(
    await check(
      twoslash('// @errors: nope', '1;'),
      twoslash('// @errors:', wrong),
      twoslash('// @errors: ', '1;', '// @log:'),
      twoslash('// @errors: TS2322 - not a zero', wrong),
      twoslash('// @errors: 2322', '// @noErrors: 2322', wrong),
    ),
  ).toEqual([['1;', '2 bad-directive'], [wrong, '8 unexpected-error'], ['1;'], [wrong], [wrong]]);
});

test('what is emitted follows the files that were cut', async () => {
  const [[code]] = await check(
    twoslash(
      '// @showEmit',
      '// @filename: a.ts',
      'export type T = 1;',
      'export const enum E { x = 5 }',
      '// @filename: index.ts',
      '// ---cut---',
      "import { E, T } from './a';",
      'export const e = E.x;',
    ),
  );
  expect(code).toBe('export const e = 5 /* E.x */;\n');
});

test('the slash of a JSX tag hides no marker', async () => {
  const lines = ['// @noErrors', 'const a = <p><b>a</b>{`${1}/b`}<i c={1} />{`/`}</p>;', 'const b = 1 + 1;'];
  const [[, ...problems]] = await check(fence('tsx twoslash', ...lines, '//    ^? string', '`c`;'));
  expect(problems).toEqual(['5 type-mismatch']);
});

test('an include means its last definition above, and one that is shown is checked', async () => {
  const use = twoslash('// @include: a');
  expect(
    await check(
      fence('ts [a.ts] twoslash include shown', 'nope;'),
      use,
      fence('twoslash include a', '1;'),
      use,
      fence('twoslash include a', '2;', '// - head up to here', '3;'),
      use,
      twoslash('// @include: a-head'),
    ),
  ).toEqual([['nope;', '2 unexpected-error'], ['1;'], ['1;'], ['2;\n3;'], ['2;']]);
});
