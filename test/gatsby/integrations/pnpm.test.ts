import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { pnpmRules } from '../../../src/gatsby/integrations/pnpm.js';
import { project } from '../../support/project.js';

const STORE = 'node_modules/.pnpm/gatsby@5.16.1/node_modules';

test.each([
  ['a site', '.'],
  ['a site in a workspace', 'packages/docs'],
])('with pnpm, the .cache of %s also finds the packages beside Gatsby', (_, folder) => {
  const root = project({ [`${STORE}/gatsby/package.json`]: '{}' });
  const site = path.join(root, folder);
  fs.mkdirSync(path.join(site, 'node_modules'), { recursive: true });
  fs.symlinkSync(path.join(root, STORE, 'gatsby'), path.join(site, 'node_modules/gatsby'), 'junction');
  expect(pnpmRules(site)).toEqual([
    { include: path.join(site, '.cache'), resolve: { modules: ['...', path.join(root, STORE)] } },
  ]);
});

test('a flat node_modules needs no rule', () => {
  expect(pnpmRules(project({ 'node_modules/gatsby/package.json': '{}' }))).toEqual([]);
});
