import { expect, test } from 'vitest';
import { intendedLanguage } from '../../src/core/samples/syntax/languages.js';
import { checkFiles } from '../../src/library/api.js';
import { run } from '../support/cli.js';
import { fence, project } from '../support/project.js';

const check = (text: string, options = {}) =>
  checkFiles('a.md', { root: project({ 'a.md': text }), cacheDir: false, run: false, ...options });

test.each([
  ['typesript', 'typescript'],
  ['javasript', 'javascript'],
  ['txs', 'tsx'],
  ['tss', 'ts'],
  ['josn', 'json'],
  ['.ts', 'ts'],
  ['app.tsx', 'tsx'],
  ['ts-twoslash', 'ts'],
  ['typescriptreact', 'tsx'],
])('"%s" is a near miss of %s', (lang, intended) => {
  expect(intendedLanguage(lang)).toBe(intended);
});

test.each('tsv jsonl jsonc json5 tex text css jss ejs cs rs st sh typoscript rescript purescript typst'.split(' '))(
  '"%s" is a language of its own',
  (lang) => expect(intendedLanguage(lang)).toBeUndefined(),
);

test.each([
  [fence('svelte twoslash'), {}, /`twoslash`.*"svelte" is not a language/],
  [fence('sh run'), {}, /`run`.*"sh" is not a language/],
  [fence('twoslash'), {}, /names no language/],
  [fence('js twoslsh'), {}, /Did you mean "twoslash"/],
  [fence('ts run'), { select: 'marked' }, /"select" is "marked"/],
  [`<!-- verifier:check-js -->\n${fence('coffee')}`, {}, /`check-js`/],
])('%j is an unchecked-block', async (text, options, message) => {
  const { problems } = await check(text, options);
  expect(problems).toMatchObject([
    { rule: 'unchecked-block', severity: 'warning', message: expect.stringMatching(message) },
  ]);
});

test.each([
  fence('sh npm run build'),
  fence('svelte twoslash ignore'),
  fence('ruby run=false'),
  fence('twoslash include shared'),
  `<!-- verifier:skip -->\n${fence('typesript')}`,
])('%j is no problem', async (text) => {
  expect((await check(text)).problems).toEqual([]);
});

test('parts of samples and hidden blocks are not counted', async () => {
  const parts = fence('js', '1') + fence('output', '1') + fence('twoslash include a') + `<!--\n${fence('css')}-->\n\n`;
  const { summary } = await check(parts + fence('') + fence('yml') + fence('YAML') + fence('constructor'));
  expect(Object.entries(summary.unchecked)).toEqual([
    ['yaml', 2],
    ['constructor', 1],
    ['text', 1],
  ]);
});

test('the terminal shows the counts, and shards merge to the same', () => {
  const root = project({ 'a.md': fence('bash') + fence('json', '1'), 'b.md': fence('zsh'), 'c.md': fence('mjs') });
  expect(run(root, 'check').stdout).toContain('not checked: 2 sh, 1 js');
  for (const index of [1, 2]) run(root, 'check', '--shard', `${index}/2`, '--reporter', `json=${index}.json`);
  const merged = JSON.parse(run(root, 'merge', '1.json', '2.json', '--reporter', 'json').stdout);
  expect(merged.summary.unchecked).toEqual({ sh: 2, js: 1 });
});

test('an output block after JSON is counted, since nothing runs', async () => {
  const { summary } = await check(fence('json', '{}') + fence('output', 'anything'));
  expect(summary.unchecked).toEqual({ output: 1 });
});
