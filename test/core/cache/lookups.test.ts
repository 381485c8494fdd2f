import { expect, test } from 'vitest';
import { samplesOf } from '../../support/check.js';
import { linkFolders } from '../../support/link-folders.js';
import { fence, project, writeFiles } from '../../support/project.js';

interface Change {
  files?: Record<string, string | null>;
  links?: Record<string, string>;
}

/** The only sample after each change, with one cache. Until a change, the cache must serve it. */
async function resultsOf(changes: Change[]) {
  const root = project({ 'tsconfig.json': '{ "compilerOptions": { "lib": ["es5"] } }' });
  const results = [];
  for (const { files = {}, links = {} } of changes) {
    writeFiles(root, files);
    linkFolders(root, links);
    // A file as young as the check is not trusted.
    await new Promise((resolve) => setTimeout(resolve, 20));
    results.push(...(await samplesOf(root, { cacheDir: 'cache' })));
    expect((await samplesOf(root, { cacheDir: 'cache' }))[0].cached).toBe(true);
  }
  return results;
}

const VERSIONS = {
  'v1/index.js': "module.exports = require('./inner.js');",
  'v2/index.js': "module.exports = require('./inner.js');",
  'v1/inner.js': 'module.exports = 1;',
  'v2/inner.js': 'module.exports = 2;',
};
const linked = (name: string, manifest = {}): Change[] => [
  { files: { 'package.json': JSON.stringify(manifest) }, links: { [name]: 'v1' } },
  { links: { [name]: 'v2' } },
];
const gaining = (file: string, manifest = {}): Change[] => [
  {
    files: {
      'p/package.json': JSON.stringify(manifest),
      'p/index.js': 'exports.n = 1;',
      'p/a/index.js': 'exports.n = 1;',
    },
    links: { 'node_modules/p': 'p' },
  },
  { files: { [file]: 'exports.n = 2;' } },
];

test.each<[string, string, Change[]]>([
  ['a link on a relative path', "require('./now/index.js')", linked('now')],
  ['a link behind `imports`', "require('#p')", linked('node_modules/p', { imports: { '#p': 'p' } })],
  ['a link behind `exports`', "(await import('me')).default", linked('out', { name: 'me', exports: './out/index.js' })],
  ["a nearer file in a workspace's package", "require('p/a').n", gaining('p/a.js')],
  ['a `main` that gets built', "require('p').n", gaining('p/out/index.js', { main: 'out' })],
  [
    'a nearer package on given paths',
    "require(require.resolve('p', { paths: [`${__dirname}/x`] })).n",
    gaining('x/node_modules/p/index.js'),
  ],
  [
    'a folder that becomes a file',
    "require('fs').readdirSync(`${__dirname}/d`, { withFileTypes: true }).filter((each) => each.isFile()).length",
    [{ files: { 'd/a': '', 'd/b/c': '' } }, { files: { 'd/b/': null, 'd/b': '' } }],
  ],
])('a run follows %s', async (_, expression, [first, second]) => {
  const files = { ...VERSIONS, ...first.files, 'a.md': fence('js run', `console.log(${expression});`) };
  const results = await resultsOf([{ ...first, files }, second]);
  expect(results.map(({ output }) => output?.trim())).toEqual(['1', '2']);
});
