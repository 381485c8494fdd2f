import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import type { Options } from '../../../src/config/schema.js';
import { checkFiles } from '../../../src/library/api.js';
import { checker, samplesOf } from '../../support/check.js';
import { fence, project, writeFiles } from '../../support/project.js';

const CHECKER = `
import fs from 'node:fs';
import { kind } from './kind.mjs';

export default {
  start: () => fs.appendFileSync(new URL('starts.txt', import.meta.url), '.'),
  check({ files: [{ text }] }, { root, options }) {
    if (text === 'hang') for (;;);
    if (text === 'throw') throw new Error('No water.');
    if (text === 'grow') new WebAssembly.Memory({ initial: 1 }).grow(10_000);
    if (text === 'outside') return { diagnostics: [{ start: 99, length: 1, message: '' }] };
    if (text === 'misspelt') return { diagnostic: [] };
    const known = fs.readFileSync(root + '/' + options.list, 'utf8').split(' ');
    const words = [...text.matchAll(/(?<=^ *)\\w+/gm)].map(({ 0: word, index }) => ({ word, start: index, length: word.length }));
    return {
      diagnostics: words.filter(({ word }) => !known.includes(word)).map((each) => ({ ...each, code: 7, message: 'Unknown.' })),
      hovers: words.map((each) => ({ ...each, text: kind })),
      reads: [options.list],
    };
  },
};`;
const files = { 'menu.mjs': CHECKER, 'kind.mjs': "export const kind = 'drink';", 'list.txt': 'tea milk' };
const options: Options = {
  checkers: {
    custom: [
      { module: 'menu.mjs', languages: ['menu'], comment: '--', codePrefix: 'M', options: { list: 'list.txt' } },
    ],
  },
};

test('a checker of your own gets claims, cuts and the cache, which follows its reads and its code', async () => {
  const root = project({
    ...files,
    'doc.md':
      fence('menu', 'milk', '-- ---cut---', '   tea', '-- ^? drink') +
      fence('menu', 'soup') +
      fence('menu', '-- @errors: M7', 'soup') +
      fence('menu ignore', 'soup'),
  });
  const check = await checker(root, { ...options, cacheDir: 'cache' });
  const statuses = async () => (await check()).map(({ status }) => status).join();
  const cold = await check();
  expect(cold.map(({ status }) => status).join()).toBe('passed,failed,passed,skipped');
  expect(cold[0]!.code).toBe('   tea');
  expect(cold[1]!.problems[0]!.message).toBe(
    'M7: Unknown.\nFix the code, or if the error is meant, declare it with "-- @errors: M7". To skip the block, mark it `ignore`.',
  );

  const warm = await samplesOf(root, { ...options, cacheDir: 'cache' });
  expect(warm).toEqual(cold.map((sample) => ({ ...sample, cached: sample.status !== 'skipped' })));
  writeFiles(root, { 'list.txt': 'tea milk soup' });
  expect(await statuses()).toBe('passed,passed,failed,skipped');
  expect(fs.readFileSync(path.join(root, 'starts.txt'), 'utf8')).toBe('.');
  writeFiles(root, { 'kind.mjs': "export const kind = 'food';" });
  expect(await statuses()).toBe('failed,passed,failed,skipped');
});

test('a sample that breaks a checker fails alone', async () => {
  const texts = ['throw', 'grow', 'outside', 'misspelt', 'hang', 'tea'];
  const root = project({ ...files, 'doc.md': texts.map((text) => fence('menu', text)).join('') });
  const samples = await samplesOf(root, { ...options, compileTimeout: 2000, compileMemory: 128 });
  expect(samples.map(({ problems }) => problems.map(({ rule, message }) => `${rule} ${message}`).join())).toEqual([
    expect.stringMatching(/^compiler-crash .*No water/),
    expect.stringMatching(/^limit-exceeded .*128 MB/),
    expect.stringMatching(/^compiler-crash .*outside the sample/),
    expect.stringMatching(/^compiler-crash .*"diagnostic"/),
    expect.stringMatching(/^timeout /),
    '',
  ]);
});

test('code is prepended only to samples of its language', async () => {
  const prepend = '<!-- verifier:prepend-to-following -->\n';
  const text =
    prepend +
    fence('menu', 'milk') +
    prepend +
    fence('ts ignore', 'let a;') +
    fence('menu', 'tea') +
    fence('ts ignore', 'a;');
  const samples = await samplesOf(project({ ...files, 'doc.md': text }), { ...options, preamble: 'let b;' });
  expect(samples.slice(2).map(({ fullCode }) => fullCode)).toEqual(['milk\ntea', 'let b;\nlet a;\na;']);
});

test('only the languages that are turned on leave the unchecked counts', async () => {
  const root = project({ ...files, 'doc.md': fence('menu', 'tea') + fence('cs twoslash', '') + fence('vue', '') });
  const { summary, problems } = await checkFiles([], { ...options, root, cacheDir: false });
  expect([summary.passed, summary.unchecked]).toEqual([1, { csharp: 1, vue: 1 }]);
  expect(problems).toMatchObject([{ message: expect.stringContaining('Turn on the option "checkers.csharp"') }]);
});

test('a module that is missing, or is no checker, is named', async () => {
  const root = project({ 'doc.md': fence('menu', 'tea') });
  await expect(samplesOf(root, options)).rejects.toThrow('names menu.mjs, which is not there');
  writeFiles(root, { 'menu.mjs': 'export default {};' });
  expect((await samplesOf(root, options))[0]!.problems[0]!.message).toMatch(/could not start: .*"check" method/);
});

test('a RegExp among the options is part of the cache key, and a function is refused', async () => {
  const root = project({
    'doc.md': fence('menu', 'tea'),
    'menu.mjs': `export default { check: ({ files }, { options }) => ({
      diagnostics: options.banned.test(files[0].text) ? [{ start: 0, length: 1, message: 'Banned.' }] : [] }) };`,
  });
  const statusWith = async (banned: unknown) => {
    const custom = [{ module: 'menu.mjs', languages: ['menu'], options: { banned } }];
    return (await samplesOf(root, { checkers: { custom }, cacheDir: 'cache' }))[0]!.status;
  };
  expect([await statusWith(/soup/), await statusWith(/tea/)]).toEqual(['passed', 'failed']);
  await expect(statusWith(() => true)).rejects.toThrow('The options of the checker menu.mjs cannot be passed');
});
