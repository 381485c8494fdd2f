import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { loadConfig } from '../../../src/config/load.js';
import { createEngine } from '../../../src/engine/engine.js';
import { checker, samplesOf } from '../../support/check.js';
import { fence, project, writeFiles } from '../../support/project.js';

const DOCUMENT = [
  fence('ts', "import { a } from './a';", 'const n: number = a;'),
  fence('ts', "import { p } from 'p';", 'const n: number = p;'),
  fence('ts', 'const n: number = null;'),
].join('\n');
const VERSIONS: Record<string, (string | null)[]> = {
  'doc.md': [DOCUMENT, `Moved.\n\n${DOCUMENT}`, fence('ts', 'nope;') + DOCUMENT],
  'a/index.ts': ["export * from '../deep';", 'export const a = true;', null],
  'a.ts': [null, "export const a = 'nearer';"],
  'deep.ts': ['/** One. */ export const a = 1;', '/** Two. */ export const a = 1;', "export const a = '1';", null],
  'node_modules/p/index.d.ts': ['export const p: 1;', "export const p: 'x';", null],
  'node_modules/p/other.d.ts': ['export const p: 2;', null],
  'node_modules/p/package.json': [null, '{ "types": "other.d.ts" }'],
  'base.json': ['{ "compilerOptions": { "strict": true } }', '{ "compilerOptions": { "strict": false } }', null],
};
const FILES = {
  ...Object.fromEntries(Object.entries(VERSIONS).flatMap(([file, [first]]) => (first ? [[file, first]] : []))),
  'tsconfig.json': '{ "extends": "./base.json", "compilerOptions": { "lib": ["es5"] } }',
};
const cacheDir = 'cache';
const essence = (samples: any[]) => samples.map(({ cached, ...rest }) => rest);
const cachedOf = (samples: any[]) => samples.map((sample) => sample.cached);

test('after any edits, warm equals cold', async () => {
  const root = project(FILES);
  const longRunning = await checker(root);
  const edit = fc.constantFrom(
    ...Object.entries(VERSIONS).flatMap(([file, texts]) => texts.map((text) => ({ [file]: text }))),
  );
  for (const edits of fc.sample(fc.array(edit, { minLength: 2, maxLength: 3 }), { seed: 11, numRuns: 10 })) {
    writeFiles(root, Object.assign({}, ...edits));
    const cold = essence(await samplesOf(root));
    expect(essence(await samplesOf(root, { cacheDir }))).toEqual(cold);
    expect(essence(await longRunning())).toEqual(cold);
  }
});

test('the cache moves with a checkout, rechecks only what an edit reaches, and survives damage', async () => {
  const first = project(FILES);
  await samplesOf(first, { cacheDir });
  const root = project();
  fs.cpSync(first, root, { recursive: true });
  expect(cachedOf(await samplesOf(root, { cacheDir }))).toEqual([true, true, true]);

  writeFiles(root, { 'deep.ts': VERSIONS['deep.ts'][1] });
  const edited = await samplesOf(root, { cacheDir });
  expect(cachedOf(edited)).toEqual([false, true, true]);
  expect(edited[0].quickInfo[0].docs).toBe('Two.');

  for (const name of fs.readdirSync(path.join(root, cacheDir))) fs.truncateSync(path.join(root, cacheDir, name), 40);
  expect(essence(await samplesOf(root, { cacheDir }))).toEqual(essence(edited));
  expect(cachedOf(await samplesOf(root, { cacheDir }))).toEqual([true, true, true]);
});

test("a document's digest follows the prose that it includes", async () => {
  const root = project({ 'a.adoc': 'include::part.txt[]\n', 'part.txt': 'One.' });
  const engine = createEngine(await loadConfig(root));
  onTestFinished(() => engine.close());
  const digest = async () => (await engine.check([{ path: path.join(root, 'a.adoc') }])).documents[0].digest;
  const before = await digest();
  expect(await digest()).toBe(before);
  writeFiles(root, { 'part.txt': 'Two.' });
  expect(await digest()).not.toBe(before);
});
