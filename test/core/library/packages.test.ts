import path from 'node:path';
import { expect, test } from 'vitest';
import { loadConfig } from '../../../src/config/load.js';
import { ResultCache } from '../../../src/core/cache/cache.js';
import { Compiler } from '../../../src/core/compilers/driver/compiler.js';
import { readDocument } from '../../../src/core/documents/readers/read.js';
import { loadExports } from '../../../src/core/library/exports.js';
import { LibraryFinder } from '../../../src/core/library/packages.js';
import { fence, project } from '../../support/project.js';

const json = JSON.stringify;
const member = (folder: string, name: string, rest = {}) => ({
  [`${folder}/package.json`]: json({ name, exports: './dist/index.js', ...rest }),
});
const WORKSPACE = {
  'package.json': json({ name: 'root', private: true, workspaces: ['packages/*', 'examples/*', '!packages/old'] }),
  ...member('packages/a', 'a'),
  ...member('packages/b', 'b'),
  ...member('packages/old', 'old'),
  ...member('packages/tools', 'tools', { private: true }),
  ...member('examples/vue', 'vue'),
};
const SITE = {
  'package.json': json({ name: 'site', main: 'index.js', dependencies: { '@x/gone': '1' } }),
  ...member('node_modules/@x/core', '@x/core'),
  ...member('node_modules/@x/dom', '@x/dom'),
  ...member('node_modules/react', 'react'),
};

async function finderFor(root: string, imports: string[]) {
  const config = await loadConfig(root, {});
  const text = fence('ts', ...imports.map((name) => `import { one } from '${name}';`));
  const document = await readDocument({ path: path.join(root, 'a.md'), text }, config);
  return { config, finder: new LibraryFinder(root, [document]) };
}

test.each<[string, Record<string, string>, string, string[], string[]]>([
  ['one package', member('.', 'a'), 'docs', ['react'], ['own a']],
  ['a workspace, the most imported first', WORKSPACE, 'docs', ['b'], ['workspace b', 'workspace a']],
  ['a workspace, from inside a package', WORKSPACE, 'packages/a', ['b'], ['own a', 'workspace b']],
  [
    'a site in a workspace that installs a published copy',
    { ...WORKSPACE, 'web/package.json': json({ dependencies: { a: '1' } }), ...member('web/node_modules/a', 'a') },
    'web',
    [],
    ['installed a', 'workspace b'],
  ],
  [
    'a site of its own',
    SITE,
    '.',
    ['react', 'react', 'react', '@x/dom', '@x/core', '@x/core/sub', '@x/gone', '@x/unlisted', 'node:fs'],
    ['installed @x/core', 'installed @x/dom', 'missing @x/gone'],
  ],
  ['a blog about many packages', SITE, '.', ['react', '@x/core', 'vue'], []],
  ['a broken workspace file', { 'pnpm-workspace.yaml': 'packages: [', ...member('packages/a', 'a') }, '.', [], []],
])('the library of %s', async (_, files, directory, imports, expected) => {
  const { finder } = await finderFor(project(files), imports);
  expect(finder.packagesAt(directory).map(({ origin, name }) => `${origin} ${name}`)).toEqual(expected);
});

test.each([
  ['of the same repository counts', {}, ['a', 'b']],
  ['of another repository does not', { 'web/.git/HEAD': '' }, []],
])("a workspace above the project's root %s", async (_, files, expected) => {
  const root = path.join(project({ ...WORKSPACE, 'web/package.json': '{}', ...files }), 'web');
  const { finder } = await finderFor(root, []);
  expect(finder.packagesAt('.').map(({ name }) => name)).toEqual(expected);
});

test('an entry point has its names and the file with its types, unless it is not found', async () => {
  const root = project({ ...WORKSPACE, 'packages/a/src/index.ts': 'export const one = 1;\nexport default 2;' });
  const { config, finder } = await finderFor(root, []);
  const compiler = new Compiler(config, new ResultCache(root, false));
  const { byPackage } = await loadExports({ packages: finder.packagesAt('.') }, { config, compiler }).finally(() =>
    compiler.close(),
  );
  expect([...byPackage.values()]).toEqual([
    [{ specifier: 'a', typesFile: 'packages/a/src/index.ts', names: ['one'], hasDefault: true }],
    [],
  ]);
});
