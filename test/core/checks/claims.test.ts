import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { applyEdits } from '../../../src/base/edits.js';
import { samplesOf } from '../../support/check.js';
import { fence, project } from '../../support/project.js';

const options = { compilerOptions: { lib: ['es5'] } };

describe('claims as people word them', () => {
  const [value, call] = ["let a = 'a';", 'let f = (n: 1) => n;'];
  const cases: [string[], string?][] = [
    [[`${value} // type is string, not "a"`]],
    [[`${value} // type is "a", not string`], 'type-mismatch'],
    [[`${value} // Type is \`string\` (widened) ✅`]],
    [[`${value} // type is string (or number)`], 'type-mismatch'],
    [[`${value} // type is inferred as string`]],
    [[`${value} // type is narrowed to number`], 'type-mismatch'],
    [[`${value} // type is inferred from the value`]],
    [[`${value} // type is strng`], 'type-mismatch'],
    [[`${value} // type is number here`], 'type-mismatch'],
    [[`${call} // type is (n: 1) =>`, '  //   1']],
    [[call, '//  ^? (n: 1) => 1 — the same']],
    [[call, '//  ^? (n: 1) => (m: 1) => 1'], 'type-mismatch'],
    [[value, '//  ^? a: string']],
    [[value, '//  ^? b: string'], 'type-mismatch'],
    [[value, '//  ^? = string // of course']],
    [['type K = keyof { x: 1 };', '//   ^? type K = "x"', '// (equivalent to "y")'], 'type-mismatch'],
    [[value, '// ~5 seconds later, in ~/.config']],
    [['let o = [nope,       nada];', "//       ~~~~ 'nope' ~~~~ 'nada'"]],
    [['let o = [nope,       1234];', "//       ~~~~ 'nope' ~~~~ 'nada'"], 'missing-error'],
    [['let o = [nope, nada];', '//       ~~~~  ~~~~ Cannot find name']],
    [[value, '//  ~ Wrong'], 'missing-error'],
  ];
  // One check serves all the cases.
  let checked: ReturnType<typeof samplesOf> | undefined;
  const check = () => samplesOf(project({ 'a.md': cases.map(([lines]) => fence('ts', ...lines)).join('\n') }), options);

  test.each(cases.map(([lines, rule], index) => [lines.join(' ⏎ '), rule ? [rule] : [], index] as const))(
    '%s gives %j',
    async (_text, rules, index) => {
      const samples = await (checked ??= check());
      expect(samples[index].problems.map((each) => each.rule)).toEqual(rules);
    },
  );
});

test('fixing a claim keeps its aside', async () => {
  const root = project({ 'a.md': fence('ts', 'let a = 1; // type is string, not 1', '//  ^? string (widened)') });
  const [{ problems }] = await samplesOf(root, options);
  const text = fs.readFileSync(`${root}/a.md`, 'utf8');
  expect(
    applyEdits(
      text,
      problems.flatMap(({ fix }) => fix!.edits),
    ),
  ).toBe(text.replaceAll('string', 'number'));
});

test('a comment at the top of a block claims nothing of prepended code', async () => {
  const text = `<!-- verifier:prepend-to-following -->\n${fence('ts', '1;')}${fence('ts', '// Error: none here', '2;')}`;
  expect((await samplesOf(project({ 'a.md': text }), options))[1].problems).toEqual([]);
});

test('output may leave out the stack of a logged error, and call a thrown one uncaught', async () => {
  const logs = fence('js', "console.log(Object.assign(new Error('a'), { code: 1 }));");
  const text = [
    logs + fence('output', 'Error: a {', '  code: 1', '}'),
    logs + fence('output', 'Error: a'),
    fence('js', "throw new Error('b');") + fence('output', 'Uncaught Error: b'),
    fence('js', "console.log('Meet\\n    at 10:30:00');") + fence('output', 'Meet'),
  ];
  const samples = await samplesOf(project({ 'a.md': text.join('\n') }), options);
  expect(samples.map(({ status }) => status)).toEqual(['passed', 'failed', 'passed', 'failed']);
});
