import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { checker, samplesOf } from '../../support/check.js';
import { COMPILERS, NATIVE } from '../../support/compiler-versions.js';
import { isRunning } from '../../support/is-running.js';
import { fence, project, writeFiles } from '../../support/project.js';

const SAMPLES = [
  fence('ts twoslash', 'declare global { interface Array<T> { odd(): T } }', '[1].odd();'),
  fence('ts twoslash', '[1].odd();'),
  fence('ts', 'interface String { loud: 1 }', "'a'.loud;"),
  fence('ts', "'a'.loud;"),
  fence('ts', "import 'leaky';", 'leaked;'),
  fence('ts', 'leaked;'),
  fence('ts', 'const twin = 1;'),
  fence('ts', "const twin = 'b';"),
  fence('ts', 'const NaN = 1;'),
  fence('ts', 'await 1;'),
  fence('ts', 'var own = 1;', 'globalThis.own;', 'this.own;'),
  fence(
    'ts twoslash',
    '// @filename: a.d.ts',
    "declare module 'made-up';",
    '// @filename: index.ts',
    "import 'made-up';",
  ),
  fence('ts twoslash', "import x from 'made-up';"),
  fence(
    'ts twoslash',
    '// @filename: b.ts',
    'export const b = 1;',
    '// @filename: index.ts',
    "import * as b from './b';",
  ),
  fence(
    'ts twoslash',
    '// @filename: c.ts',
    "export * from './real';",
    '// @filename: index.ts',
    "import { real } from './c';",
  ),
  fence('ts', '// @strict: false', 'let loose: number = null;'),
  fence('ts', "declare const u: 'z' | 'y';"),
  fence('ts', "declare const v: 'y' | 'z';"),
  // A checker stops suggesting names after ten, which changes the error's code.
  fence('ts', ...Array.from({ length: 12 }, (_, index) => `unknown${index};`)),
  fence('ts', 'const colour = 1;', 'colours;'),
  ...[1, 2].map((n) => fence('ts', "import type { Deep } from './real';", `type D${n} = Deep<[]>;`)),
];
const FILES = {
  'real.ts': 'export const real = 1;\nexport type Deep<T> = T extends 0 ? 0 : [Deep<[T]>][0];',
  'node_modules/leaky/index.d.ts': 'declare global { const leaked: 1 }\nexport {};',
  'tsconfig.json': '{ "compilerOptions": { "strict": true, "lib": ["es2020"] } }',
};

test.each(COMPILERS)('batched equals alone, in any order: %s', async (typescript) => {
  const factsOf = (sample: any) => [sample.code, [sample.status, sample.diagnostics, sample.quickInfo]] as const;
  const root = project(FILES);
  const check = await checker(root, { typescript });
  const alone = new Map();
  for (const sample of SAMPLES) {
    writeFiles(root, { 'a.md': sample });
    alone.set(...factsOf((await check())[0]));
  }
  expect(
    [...alone.values()]
      .slice(0, 10)
      .map(([status]) => status[0])
      .join(''),
  ).toBe('pfpfpfppff');

  const shuffled = fc.sample(fc.shuffledSubarray(SAMPLES, { minLength: SAMPLES.length }), { seed: 7, numRuns: 1 });
  for (const order of [SAMPLES, SAMPLES.toReversed(), ...shuffled]) {
    writeFiles(root, { 'a.md': order.join('\n') });
    expect(new Map((await samplesOf(root, { typescript })).map(factsOf))).toEqual(alone);
  }
});

test.each(['typescript', NATIVE[1]!])('a sample that hangs the checker times out alone: %s', async (typescript) => {
  const kill = vi.spyOn(process, 'kill');
  onTestFinished(() => kill.mockRestore());
  // Each level doubles the work.
  const slow = [
    'type N<T, D extends 0[]> = D["length"] extends 40 ? 0 : N<[T, 0], [...D, 0]> | N<[T, 1], [...D, 0]>;',
    ...Array.from({ length: 40 }, (_, n) => `type X${n} = N<${n}, []>;`),
  ];
  const root = project({
    ...FILES,
    'a.md': [fence('ts', '1;'), fence('ts', ...slow), fence('ts', 'nope;')].join('\n'),
  });
  const samples = await samplesOf(root, { typescript, compileTimeout: 4000 });
  expect(samples.map((sample) => sample.problems[0]?.rule)).toEqual([undefined, 'timeout', 'unexpected-error']);
  const ended = kill.mock.calls.map(([pid]) => Math.abs(pid));
  expect(ended.length > 0).toBe(typescript !== 'typescript');
  await expect.poll(() => ended.filter(isRunning)).toEqual([]);
});
