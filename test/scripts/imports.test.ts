// In a checkout every development dependency is there, so no other quick test would notice that users lack one.
import fs from 'node:fs';
import { globSync } from 'tinyglobby';
import { expect, test } from 'vitest';
import { unresolvedImports } from '../support/imports.js';
import { project } from '../support/project.js';

test('what will be packed imports only itself, dependencies, peers and Node', () => {
  const unpacked = new Set(fs.readFileSync('dist/.npmignore', 'utf8').split('\n'));
  const scripts = globSync('{bin,dist,plugins}/**/*.{js,cjs,mjs}').filter(
    (file) => !unpacked.has(file.replace(/^dist/, '')),
  );
  expect(scripts).toEqual(expect.arrayContaining(['dist/cli/main.js', 'dist/core/run/child/main.js']));
  expect(unresolvedImports('.', scripts)).toEqual([]);
});

test('an import that users would lack is found', () => {
  const root = project({
    'package.json': JSON.stringify({ name: 'a', dependencies: { kept: '*' }, devDependencies: { bundled: '*' } }),
    'a.js': `import 'kept/part'; import 'node:fs'; import 'bundled'; import('./b.js');
      const load = createRequire(import.meta.url); load("lazy");`,
  });
  expect(unresolvedImports(root, ['a.js'])).toEqual(['a.js: bundled', 'a.js: ./b.js', 'a.js: lazy']);
});
