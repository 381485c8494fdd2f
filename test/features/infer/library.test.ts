// What inference takes from the library, and which imports a reader could not use.
import path from 'node:path';
import { expect, test } from 'vitest';
import { loadConfig } from '../../../src/config/load.js';
import { createEngine } from '../../../src/engine/engine.js';
import type { CheckResult } from '../../../src/engine/types.js';
import { COMPILERS } from '../../support/compiler-versions.js';
import { fence, project, writeFiles } from '../../support/project.js';
import { resultChecker } from '../../support/result-checker.js';

const json = JSON.stringify;
const tsconfig = (paths = {}) =>
  json({ compilerOptions: { strict: true, lib: ['es5'], types: [], module: 'preserve', paths } });
const samplesIn = ({ documents }: CheckResult) => documents.flatMap(({ samples }) => samples);

const IMPORTS = [
  ["import { light } from 'lamp';\nlight();", 'passed'],
  ["import { refill } from 'lamp/oil';\nrefill();", 'failed'],
  ["const { refill } = await import('lamp/oil');", 'failed'],
  ["// import { refill } from 'lamp/oil';\nconst name = 'lamp/oil';", 'passed'],
  ["import 'lamp/glow.css';", 'passed'],
  ["import url from 'lamp/glow.css?url';", 'passed'],
  ["import 'lamp/dim.css';", 'failed'],
  ["import { made } from 'lamp/generated';", 'passed'],
  ["import { wick } from 'lamp/parts/wick';\nwick.toFixed();", 'passed'],
  ["import { wick } from 'lamp/parts/wik';", 'failed'],
  ["import { secret } from 'lamp/parts/secret';", 'failed'],
  ['/// <reference types="absent/env" />', 'passed'],
  ['/// <reference path="./mine.d.ts" />', 'passed'],
  ['/// <reference types="lamp/env" />', 'failed'],
  ["import { scroll, mine } from '~/helpers';\nscroll('up');", 'passed'],
  ["import { render } from '~/testing';\nrender('up');", 'failed'],
  ["import { mount, spot } from 'stage';\nspot(mount);", 'passed'],
  ["import * as stage from 'stage';\nstage.spot();", 'passed'],
  ["import { mount } from 'stage';\nmount('now');", 'failed'],
  ["import { spot } from 'stage/closed';", 'failed'],
];

test.each(COMPILERS)('%s checks imports as a reader would meet them', async (typescript) => {
  const exports = {
    '.': './dist/index.js',
    './glow.css': './dist/glow.css',
    './generated': './dist/made-by-a-script.js',
    './parts/*': './dist/parts/*.js',
    './parts/secret': null,
  };
  const root = project({
    'package.json': json({ name: 'lamp', type: 'module', exports }),
    'tsconfig.json': tsconfig({ 'lamp/*': ['./src/*'], '~/*': ['./site/*'] }),
    'src/index.ts': 'export const light = () => true;',
    'src/oil.ts': 'export const refill = () => 1;',
    'src/parts/wick.ts': 'export const wick = 1;',
    'src/parts/secret.ts': 'export const secret = 1;',
    'src/styles.d.ts': "declare module '*.css';",
    'site/helpers.ts': 'export const scroll = () => {};',
    'site/testing.ts': 'export const render = () => {};',
    'node_modules/stage/index.d.ts': "export * from './all.js';\nexport declare function mount(): void;",
    'node_modules/stage/all.d.ts': "export * from 'stage-core';\nexport { unused } from 'stage-extra';",
    'node_modules/stage/closed.d.ts': 'export declare const open: false;',
    'doc.md': IMPORTS.map(([code]) => `# Section\n\n${fence('ts', code!)}`).join('\n'),
  });
  const result = await (await resultChecker(root, { typescript, infer: { imports: ['~/testing'] } }))();
  expect(samplesIn(result).map(({ status }, index) => [IMPORTS[index]![0], status])).toEqual(IMPORTS);
  expect(samplesIn(result)[1]!.problems[0]!.message).toContain('the "exports" of lamp do not offer "./oil"');
  expect(result.documents[0]!.problems).toMatchObject([
    {
      rule: 'incomplete-types',
      file: 'node_modules/stage/all.d.ts',
      message: expect.stringContaining('Install stage-core'),
    },
  ]);
});

const binding = (name: string) => ({
  [`packages/${name}/package.json`]: json({ name: `@q/${name}`, exports: './dist/index.js' }),
  [`packages/${name}/src/index.ts`]: `export const useData = (from: '${name}') => from;\nexport const ${name}Only = () => 1;`,
});
const WORKSPACE = {
  'tsconfig.json': tsconfig(),
  'pnpm-workspace.yaml': 'packages: [packages/*]',
  ...binding('react'),
  ...binding('solid'),
  ...binding('vue'),
  'docs/a.md': fence('ts', "import { reactOnly, reactOnly as again } from '@q/react';"),
  'docs/b.md': fence('ts', "useData('react');"),
  'docs/c.md': fence('ts', "import { solidOnly } from '@q/solid';", "useData('solid');"),
  'docs/vue/d.md': fence('ts', "useData('vue');"),
  'packages/vue/README.md': fence('ts', "import { reactOnly } from '@q/react';", "useData('vue');"),
};
const guessesIn = (result: CheckResult) =>
  samplesIn(result).map(({ file, status, inference }) =>
    [file, status, ...inference!.names.map(({ module }) => module)].join(' '),
  );

test("a free name comes from the document's package, the page's, its folder's, and then the most imported", async () => {
  const root = project(WORKSPACE);
  const whole = guessesIn(await (await resultChecker(root, { infer: true }))());
  expect(whole).toEqual([
    'docs/a.md passed',
    'docs/b.md passed @q/react',
    'docs/c.md passed @q/solid',
    'docs/vue/d.md passed @q/vue',
    'packages/vue/README.md passed @q/vue',
  ]);
  const engine = createEngine(await loadConfig(root, { infer: true, cacheDir: false }));
  const alone = await engine.check([{ path: path.join(root, 'docs/b.md') }]).finally(() => engine.close());
  expect(guessesIn(alone)).toEqual([whole[1]]);
});

test('a warm run sees a package come, change, be built and be left out, and ignores the source of others', async () => {
  const root = project({
    ...WORKSPACE,
    'docs/a.md': fence('ts', "import { useData } from '@q/lit';", "useData('lit');"),
  });
  const after = async (files: Record<string, string | null>) => {
    writeFiles(root, files);
    const check = await resultChecker(root, { cacheDir: '.cache', include: ['docs/a.md'] });
    const { problems, cached } = samplesIn(await check())[0]!;
    return [problems.map(({ code }) => code), cached];
  };
  expect(await after({})).toEqual([[2307], false]);
  expect(await after(binding('lit'))).toEqual([[], false]);
  expect(await after({ 'packages/vue/src/index.ts': 'export {};' })).toEqual([[], true]);
  expect(await after({ 'packages/lit/dist/index.d.ts': 'export function useData(): void;' })).toEqual([[2554], false]);
  expect(await after({ 'pnpm-workspace.yaml': "packages: [packages/*, '!packages/lit']" })).toEqual([[2307], false]);
});

test('an installed library supplies its names, unless the docs import them from elsewhere', async () => {
  const root = project({
    'tsconfig.json': tsconfig(),
    'node_modules/clay/index.d.ts':
      'export function kiln(): void;\nexport function wheel(): void;\nexport function glaze(): void;',
    'node_modules/paint/index.d.ts': 'export function glaze(color: string): void;',
    'a.md': fence('ts', "import { kiln, kiln as oven } from 'clay';", "import { glaze } from 'paint';"),
    'b.md': fence('ts', 'wheel(3);') + fence('ts', "glaze('red');"),
  });
  const result = await (await resultChecker(root, { infer: true }))();
  expect(guessesIn(result)).toEqual(['a.md passed', 'b.md failed clay', 'b.md passed paint']);
});

test("an installed library's export yields to a placeholder, and to the page's own type or import", async () => {
  const root = project({
    'tsconfig.json': tsconfig(),
    'node_modules/clay/index.d.ts':
      'export function kiln(): void;\nexport function url(): void;\nexport interface Env { heat: 1 }\nexport { url as undefined };',
    'a.md': fence('ts', "import { kiln, kiln as oven } from 'clay';") + fence('ts', "import { kiln } from 'clay';"),
    'b.md': fence('ts', 'parseInt(url, undefined);'),
    'c.md': fence('ts', 'type Env = { name: string };') + fence('ts', 'declare const env: Env;', 'env.name;'),
    'd.md': fence('ts', 'kiln(1);') + fence('ts', "import { kiln } from 'old-clay';"),
  });
  const samples = samplesIn(await (await resultChecker(root, { infer: true }))());
  expect(samples.flatMap(({ problems }) => problems)).toEqual([]);
  expect(samples.flatMap(({ inference }) => inference!.names.map(({ name, origin }) => `${name} ${origin}`))).toEqual([
    'Env block',
  ]);
});
