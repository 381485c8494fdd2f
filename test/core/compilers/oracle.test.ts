// Twoslash checks each sample in a program of its own, so it is a second opinion on our shared ones.
import { createTwoslasher } from 'twoslash';
import { expect, test } from 'vitest';
import { samplesOf } from '../../support/check.js';
import { fence, project } from '../../support/project.js';

const SAMPLES = [
  ['/** Adds. */', 'function add(a: number, b = 1) { return a + b; }', 'const sum = add(1);', '//    ^?'],
  ['// @errors: 2322 2554', "const n: number = '1';", 'isNaN();'],
  ['// @strict: false', 'function echo(value) { return value; }', '//            ^?'],
  [
    'interface Point { x: number }',
    '// ---cut---',
    'declare const point: Point;',
    'point.x;',
    '//    ^?',
    '// ---cut-after---',
    'point;',
  ],
  [
    '// @filename: a.ts',
    'export const a = [1];',
    '// @filename: index.ts',
    "import { a } from './a';",
    'const [first] = a;',
    '//     ^?',
  ],
  ['declare global { var shared: 1 }', 'shared;'],
  ['// @errors: 2304', 'shared;'],
  ['// @noErrors', 'const word = "a";', 'word.char', '//       ^|'],
  ['// @showEmit', 'enum Side { Up }'],
];

test('code, errors, hovers, queries and completions agree with twoslash', async () => {
  const root = project({ 'a.md': SAMPLES.map((lines) => fence('ts twoslash', ...lines)).join('\n') });
  const ours = await samplesOf(root, { compilerOptions: { lib: ['es5'] } });
  const twoslash = createTwoslasher({
    vfsRoot: root,
    compilerOptions: { lib: ['lib.es5.d.ts'], ignoreDeprecations: '6.0' },
  });

  for (const [index, sample] of ours.entries()) {
    const theirs = twoslash(SAMPLES[index].join('\n'), 'ts');
    const facts = (list: { start: number; text: string }[]) => list.map(({ start, text }) => `${start} ${text}`).sort();
    expect(sample.status).toBe('passed');
    expect(sample.code.trimEnd()).toBe(theirs.code.trimEnd());
    expect(sample.diagnostics.map(({ code, start }) => [code, start])).toEqual(
      theirs.errors.map(({ code, start }) => [code, start]),
    );
    expect(facts(sample.quickInfo.filter(({ kind }) => kind === 'query'))).toEqual(facts(theirs.queries));
    expect(facts(sample.quickInfo)).toEqual(expect.arrayContaining(facts(theirs.hovers)));
    const names = (entries: { name: string }[]) => entries.map(({ name }) => name);
    expect(sample.completions.map(({ entries }) => names(entries))).toEqual(
      theirs.completions.map(({ completions }) => names(completions)),
    );
  }
  expect(ours).toHaveLength(SAMPLES.length);
});
