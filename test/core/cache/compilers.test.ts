import { expect, test } from 'vitest';
import { samplesOf } from '../../support/check.js';
import { fence, project, writeFiles } from '../../support/project.js';

test.each([
  ['typescript-native', 'p/index.d.ts', { typesVersions: { '<7': { '*': ['old.d.ts'] } } }],
  ['typescript-native', 'p/new.d.ts', { exports: { 'types@>=7': './new.d.ts', types: './old.d.ts' } }],
  ['typescript-7.1', 'p/new.d.ts', { exports: { 'types@>=7.1': './new.d.ts', types: './old.d.ts' } }],
  ['typescript-5', '@typescript/lib-dom/index.d.ts', {}],
])('with %s, a result follows %s, which TypeScript 6 would not read', async (name, file, manifest) => {
  const root = project({
    'tsconfig.json': '{ "compilerOptions": { "lib": ["es5", "dom"], "module": "preserve" } }',
    'a.md': fence('ts', "import 'p';", 'const n: number = answer;'),
    'node_modules/p/package.json': JSON.stringify({ types: 'index.d.ts', ...manifest }),
    'node_modules/p/index.d.ts': '',
    'node_modules/p/old.d.ts': '',
  });
  const codesWith = async (type: string) => {
    writeFiles(root, { [`node_modules/${file}`]: `declare const answer: ${type};` });
    const [sample] = await samplesOf(root, { cacheDir: 'cache', typescript: `${process.cwd()}/node_modules/${name}` });
    return sample.diagnostics.map(({ code }) => code);
  };
  expect([await codesWith('number'), await codesWith('string')]).toEqual([[], [2322]]);
});
