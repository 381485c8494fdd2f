import fs from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { loadConfig } from '../../src/config/load.js';
import type { Config } from '../../src/config/schema.js';
import { RecentEntries } from '../../src/core/cache/recent.js';
import { problemsIn } from '../../src/engine/baseline.js';
import { createEngine } from '../../src/engine/engine.js';
import type { EngineCheckOptions } from '../../src/engine/types.js';
import { small } from '../support/cli.js';
import { COMPILERS } from '../support/compiler-versions.js';
import { fence, writeFiles } from '../support/project.js';

async function start(files: Record<string, string>, options: Partial<Config> = {}) {
  const root = small(files);
  const engine = createEngine({ ...(await loadConfig(root)), ...options });
  onTestFinished(() => engine.close());
  const check = async (text: string, more: EngineCheckOptions = {}) =>
    (await engine.check([{ path: path.join(root, 'doc.md'), text }], { hovers: false, ...more })).documents[0]!;
  const codesIn = async (text: string, more?: EngineCheckOptions) =>
    problemsIn(await check(text, more)).map(({ code }) => code);
  return { root, check, codesIn };
}

test.each(COMPILERS)('a compiler that stays sees neither earlier samples nor earlier files: %s', async (typescript) => {
  const { root, codesIn } = await start({ 'tea.ts': 'export const cups = 1;' }, { typescript });
  const user = (name: string) => ['// @filename: index.ts', `import { size } from './${name}';`, 'size.toFixed();'];
  const withFile = (name: string, value: string) =>
    fence('ts', `// @filename: ${name}.ts`, `export const size = ${value};`, ...user('pot'));
  const twice = (block: string) => block + block.replace('size.toFixed();', 'size.toFixed(1);');

  expect(await codesIn(twice(withFile('pot', '1')))).toEqual([]);
  expect(await codesIn(twice(withFile('pot', 'true')))).toEqual([2339, 2339]);
  expect(await codesIn(twice(withFile('pan', '1')))).toEqual([2307, 2307]);

  const sample = (digits: number) => fence('ts', "import { cups } from './tea';", `cups.toFixed(${digits});`);
  expect(await codesIn(sample(1))).toEqual([]);
  writeFiles(root, { 'tea.ts': 'export const cups = true;' });
  expect(await codesIn(sample(2))).toEqual([2339]);
});

test('a cancelled check stops between samples, and what it compiled is kept', async () => {
  const { check } = await start({});
  // A sample with a global has a program of its own, so these take a while.
  const text = Array.from({ length: 60 }, (_, n) => fence('ts', `declare global { var v${n}: 1 }`, 'export {};')).join(
    '',
  );
  const stale = new AbortController();
  await expect(check(text, { signal: stale.signal, onProgress: () => stale.abort() })).rejects.toThrow(/abort/);

  const { samples } = await check(text);
  expect(samples.map(({ status }) => status)).toEqual(Array(60).fill('passed'));
  expect([samples[0]!.cached, samples.at(-1)!.cached]).toEqual([true, false]);
});

test('other pages count as they are now, saved or not', async () => {
  const imports = (module: string) => fence('ts', `import { brew } from '${module}';`);
  const { root, codesIn } = await start(
    {
      'node_modules/tea/index.d.ts': 'export function brew(cups: number): void;',
      'node_modules/coffee/index.d.ts': 'export function brew(kind: string): void;',
      'other.md': imports('tea'),
    },
    { infer: true },
  );
  const text = fence('ts', 'brew(1);');
  expect(await codesIn(text)).toEqual([]);
  expect(await codesIn(text, { unsaved: new Map([[path.join(root, 'other.md'), imports('coffee')]]) })).toEqual([2345]);
  expect(await codesIn(text)).toEqual([]);
  writeFiles(root, { 'other.md': imports('coffee') });
  expect(await codesIn(text)).toEqual([2345]);
});

test('a read-only engine uses the cache folder, and adds nothing to it', async () => {
  const { root, check } = await start({}, { cacheDir: 'cache' });
  await check(fence('ts', 'const a = 1;'));
  const entries = fs.readdirSync(path.join(root, 'cache'));

  const engine = createEngine({ ...(await loadConfig(root)), cacheDir: 'cache', isReadOnly: true });
  onTestFinished(() => engine.close());
  const text = fence('ts', 'const a = 1;') + fence('ts', 'const b = 2;');
  const { documents } = await engine.check([{ path: path.join(root, 'doc.md'), text }], { hovers: false });
  expect(documents[0]!.samples.map(({ cached }) => cached)).toEqual([true, false]);
  expect(fs.readdirSync(path.join(root, 'cache'))).toEqual(entries);
});

test('memory holds the entries of the last pass, and a bounded number of older ones', () => {
  const entries = new RecentEntries<number>();
  const numbers = [...Array(2000).keys()];
  const held = () => numbers.filter((n) => entries.get(String(n)) !== undefined);
  for (const n of numbers) entries.use(String(n), n);
  entries.startPass();
  expect(held()).toEqual(numbers);
  entries.use('0', 0);
  entries.startPass();
  expect(held()).toEqual([0, ...numbers.slice(-500)]);
});
