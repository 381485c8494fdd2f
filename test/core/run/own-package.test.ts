import { expect, test } from 'vitest';
import { checker, samplesOf } from '../../support/check.js';
import { linkFolders } from '../../support/link-folders.js';
import { fence, project, writeFiles } from '../../support/project.js';

const json = JSON.stringify;
const SOURCE = "export const made: string = 'source';";
const imports = (lang: string) => fence(`${lang} run`, "import { made } from 'own';", 'console.log(made);');

test.each([
  ['built, with only main', { main: 'dist/a.js' }, { 'dist/a.js': "exports.made = 'built';" }, 'built'],
  ['unbuilt, with only main', { main: 'dist/a.js' }, { 'src/a.ts': SOURCE }, 'source'],
  [
    'unbuilt, with exports',
    { exports: { import: './dist/a.mjs', require: './dist/a.cjs' } },
    { 'src/a.ts': SOURCE },
    'source',
  ],
])("a package's own name runs: %s", async (_, manifest, files, output) => {
  const doc = imports('js') + fence('js run', "console.log(require('own').made);");
  const samples = await samplesOf(
    project({ 'package.json': json({ name: 'own', ...manifest }), 'a.md': doc, ...files }),
  );
  expect(samples.map((sample) => sample.output?.trim())).toEqual([output, output]);
});

test('source runs through outDir and `imports`, until the package is built', async () => {
  const root = project({
    'package.json': json({ name: 'own', type: 'module', exports: './web/a.js', imports: { '#b': './web/b.js' } }),
    'tsconfig.json': json({ compilerOptions: { module: 'nodenext', rootDir: 'code', outDir: 'web' } }),
    'code/a.ts': "export * from '#b';",
    'code/b.ts': SOURCE,
    'a.md': imports('ts'),
  });
  const check = await checker(root);
  expect(await check()).toMatchObject([{ status: 'passed', output: expect.stringContaining('source') }]);
  writeFiles(root, { 'web/a.js': "export const made = 'built';" });
  expect(await check()).toMatchObject([{ status: 'passed', output: expect.stringContaining('built') }]);
});

test.each([
  ['unlinked', {}],
  ['linked', { 'node_modules/own': 'packages/own', 'node_modules/base': 'packages/base' }],
])("a workspace's packages run and import each other, %s, until they are built", async (_, links) => {
  const root = project({
    'pnpm-workspace.yaml': 'packages: [packages/*]',
    'packages/own/package.json': json({ name: 'own', exports: './dist/index.mjs', dependencies: { base: '*' } }),
    'packages/own/src/index.ts': "export { made } from 'base';",
    'packages/base/package.json': json({ name: 'base', private: true, exports: './dist/index.mjs' }),
    'packages/base/src/index.ts': SOURCE,
    'docs/a.md': imports('ts') + imports('js'),
  });
  linkFolders(root, links);
  const check = await checker(root);
  const outputs = async () => (await check()).map((sample) => sample.output?.trim());
  expect(await outputs()).toEqual(['source', 'source']);
  writeFiles(root, { 'packages/base/dist/index.mjs': "export const made = 'built';" });
  expect(await outputs()).toEqual(['built', 'built']);
});
