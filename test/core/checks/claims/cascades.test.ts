import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { samplesOf } from '../../../support/check.js';
import { run, small } from '../../../support/cli.js';
import { fence } from '../../../support/project.js';

const problemsOf = async (text: string, options = {}) =>
  (await samplesOf(small({ 'a.md': text }), options)).map(({ problems }) =>
    problems.map(({ code, rule }) => code ?? rule),
  );

test.each([
  ['an unknown name', ['db.find((row) => row);', 'db.each(({ id }) => id);', '({ db });'], [2304]],
  ['two unknown names', ['db.open();', 'log(db);', 'log();'], [2304, 2304]],
  ['a name made from an unknown one', ['const app = new Server()', "app.get('/', (c) => c)"], [2304]],
  ['a missing module', ["import { on } from 'gone';", "import 'gone';", 'on((event) => event);'], [2307]],
  ['a fault of its own', ['db.open();', 'function f(x) { db.put(x); }', "const n: number = '1';"], [2304, 7006, 2322]],
  ['a name that is declared twice', ['let a = 1, b = 1;', 'let a = 2;', 'let a = 3, b = 2;'], [2451, 2451]],
  ['await in a script', ['await 1;', 'await 2;'], [1375]],
  ['a syntax error', ['unknown;', 'const a = { b: ..., c: ] };'], [1109]],
  ['a claim about what is unknown', ['const rows = db.all();', '//    ^? const rows: string[]'], [2304]],
])('%s', async (_, lines, expected) => {
  expect(await problemsOf(fence('ts', ...lines))).toEqual([expected]);
});

test('a run that fails for the same reason is no second problem, unless the first is off', async () => {
  const text = fence('ts run', 'db.open();');
  expect(await problemsOf(text)).toEqual([[2304]]);
  expect(await problemsOf(text, { rules: { 'unexpected-error': 'off' } })).toEqual([['run-failed']]);
});

test('the diagnostics stay whole, and accepting the cause accepts them all', () => {
  const root = small({ 'a.md': fence('ts', ...[1, 2, 3, 4, 5, 6].map((n) => `void db.get(${n});`)) });
  const [{ problems, diagnostics }] = JSON.parse(run(root, 'check', '--reporter', 'json').stdout).samples;
  expect([problems.length, diagnostics.length]).toEqual([1, 6]);
  expect(run(root, 'update', '--accept-errors').status).toBe(0);
  expect(fs.readFileSync(path.join(root, 'a.md'), 'utf8').match(/~~ Cannot find name/g)).toHaveLength(6);
});

test('a bad directive fails only the first sample that it reaches', async () => {
  const text = `<!-- verifier:tsconfig:target=es1999 -->\n${fence('ts', '1;')}${fence('ts', '2;')}${fence('ts', 'no;')}`;
  expect(await problemsOf(text)).toEqual([['bad-directive'], [], [2304]]);
});
