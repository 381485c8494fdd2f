import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { project } from '../support/project.js';

test.each([
  ['bin/code-samples.js', 2],
  ['plugins/theme/gatsby-config.js', 1],
])('without dist/, %s says what happened and what to do', (file, status) => {
  const root = project();
  for (const name of ['package.json', 'plugins/missing-build.js', file]) fs.cpSync(name, path.join(root, name));
  expect(spawnSync(process.execPath, [file], { cwd: root, encoding: 'utf8' })).toMatchObject({
    status,
    stderr: expect.stringMatching(/is not built[^]*--ignore-scripts[^]*with scripts allowed/),
  });
});
