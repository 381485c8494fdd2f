import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { shieldCacheFromModuleType } from '../../../src/gatsby/integrations/module-type.js';
import { project } from '../../support/project.js';

test.each([
  ['"module"', '{ "type": "module" }'],
  ['"commonjs"', '{ "type": "commonjs" }'],
  ['"module" after a byte order mark', '\uFEFF{ "type": "module" }'],
])("the site's type %s does not apply to .cache", (_, manifest) => {
  const root = project({ 'package.json': manifest, '.cache/render-page.js': 'console.log(typeof require);' });
  shieldCacheFromModuleType(root);
  expect(JSON.parse(fs.readFileSync(path.join(root, '.cache/package.json'), 'utf8'))).toEqual({});
  expect(execFileSync(process.execPath, ['.cache/render-page.js'], { cwd: root, encoding: 'utf8' })).toBe('function\n');
});

test.each<Record<string, string>>([{ 'package.json': '{}' }, {}])('a site with no type is left alone: %j', (files) => {
  const root = project(files);
  shieldCacheFromModuleType(root);
  expect(fs.existsSync(path.join(root, '.cache'))).toBe(false);
});
