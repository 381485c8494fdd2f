import { expect, onTestFinished, test } from 'vitest';
import { loadConfig } from '../../src/config/load.js';
import { createEngine } from '../../src/engine/engine.js';
import { findInputs } from '../../src/engine/inputs.js';
import { run, small } from '../support/cli.js';
import { COMPILERS } from '../support/compiler-versions.js';
import { fence } from '../support/project.js';

const DOCUMENT = { 'a.md': fence('ts', 'var size = 1;', '//  ^? var size: number') };

async function check(root: string, hovers: boolean) {
  const config = await loadConfig(root);
  const engine = createEngine(config);
  onTestFinished(() => engine.close());
  const { documents } = await engine.check(await findInputs([], config), { hovers });
  const { status, cached, quickInfo } = documents[0]!.samples[0]!;
  return { status, cached, kinds: quickInfo.map(({ kind }) => kind) };
}

test('a check without hovers still answers queries, and the cache that it fills is completed later', async () => {
  const root = small(DOCUMENT);
  expect(await check(root, false)).toEqual({ status: 'passed', cached: false, kinds: ['query'] });
  expect(await check(root, true)).toEqual({ status: 'passed', cached: true, kinds: ['hover', 'query'] });
});

test('results with hovers serve a check that needs none', async () => {
  const root = small(DOCUMENT);
  await check(root, true);
  expect(await check(root, false)).toMatchObject({ status: 'passed', cached: true });
});

test('the JSON report has its hovers after a check that printed text', () => {
  const root = small(DOCUMENT);
  run(root, 'check');
  const { samples } = JSON.parse(run(root, 'check', '--reporter', 'json').stdout);
  expect(samples[0].quickInfo[0]).toMatchObject({ kind: 'hover', text: 'var size: number' });
});

const NAMES = [
  "import { absent as renamed } from 'absent';",
  "import * as all from 'absent';",
  "import * as parts from './parts.js';",
  "import { lost, kept } from './parts.js';",
  'declare var loose: any, pair: [1, 2];',
  'loose.any; pair.length; pair.none; missing.any; all.any; parts.lost; parts.kept; undefined; import.meta.url;',
  'label: for (;;) break label;',
  'type Odd = Missing.Part | typeof loose.any | [first: string];',
  'class Box { open() { return this.none; } }',
  'export { nothing, pair as both };',
];
/** The same code, with a bare `^?` under each word. */
const QUERIES = NAMES.flatMap((line) => [
  line,
  ...[...line.matchAll(/(?<= |\.)\w+/g)].map(({ index }) => marker(index, '^?')),
]);

function marker(column: number, mark: string) {
  return `//${' '.repeat(column - 2)}${mark}`;
}

test.each(COMPILERS)(
  'with %s, verdicts alone have the problems of a check that shows everything',
  async (typescript) => {
    const completing = (code: string) => fence('ts twoslash', '// @noErrors', code, marker(code.length, '^|'));
    const emitting = (...flags: string[]) => fence('ts twoslash', '// @showEmit', ...flags, 'export var one = 1;');
    const root = small({
      'parts.ts': "export { lost } from 'absent';\nexport var kept = 1;",
      'a.md': [
        fence('ts twoslash', '// @noErrors', ...QUERIES),
        ...["'tea'.char", "'tea'.zz", 'var tea: 1[]; [...te', "var tea: 'a.b' = 'a.c", 'var tea = kep'].map(completing),
        emitting('// @target: es5', '// @module: umd'),
        emitting('// @target: es5', '// @showEmittedFile: index.d.ts'),
        emitting('// @target: es5', '// @outDir: out'),
        fence(
          'ts twoslash',
          '// @noUnusedLocals',
          'type Linked = 1;',
          'type Unused = 1;',
          '/** {@link Linked} */',
          'export var a;',
        ),
      ].join('\n'),
    });
    const config = await loadConfig(root, { typescript, cacheDir: false });
    const problemsOf = async (hovers: boolean) => {
      const engine = createEngine(config);
      onTestFinished(() => engine.close());
      const { documents } = await engine.check(await findInputs([], config), { hovers });
      return documents[0]!.samples.map(({ problems }) => problems.map(({ line, message }) => `${line} ${message}`));
    };
    const shown = await problemsOf(true);
    expect(shown.map((problems) => problems.length > 0)).toEqual([
      true,
      false,
      true,
      false,
      true,
      true,
      false,
      true,
      true,
      true,
    ]);
    expect(await problemsOf(false)).toEqual(shown);
  },
);
