import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { expect, test } from 'vitest';
import { checker } from '../../support/check.js';
import { fence, project, writeFiles } from '../../support/project.js';

const yarn = path.resolve('node_modules/@yarnpkg/cli-dist/bin/yarn.js');

test("samples run under Yarn Plug'n'Play, and again after an install", async () => {
  const root = path.join(project(), 'my project');
  writeFiles(root, {
    'package.json': '{ "dependencies": { "dep": "file:./dep" } }',
    'yarn.lock': '',
    '.yarnrc.yml': [
      'enableNetwork: false',
      'enableTelemetry: false',
      'enableImmutableInstalls: false',
      'pnpEnableEsmLoader: true',
      'globalFolder: ./.yarn/global',
    ].join('\n'),
    'dep/package.json': '{ "name": "dep", "version": "1.0.0" }',
    'dep/index.js': 'exports.answer = 1;',
    'a.md': [
      fence('js run', 'return require("dep").answer;'),
      fence('js run', 'import dep from "dep";', 'return dep.answer;'),
      fence('js run', 'require("undeclared");'),
    ].join('\n'),
  });
  const install = () => execFileSync(process.execPath, [yarn, 'install'], { cwd: root });
  install();
  const check = await checker(root, { cacheDir: '.cache' });
  const [required, imported, undeclared] = await check();
  expect([required!.output, imported!.output]).toEqual(['1', '1']);
  expect(undeclared!.problems[0]!.message).toContain("isn't declared in your dependencies");

  writeFiles(root, { 'dep/index.js': 'exports.answer = 2;' });
  install();
  expect((await check()).slice(0, 2).map(({ output }) => output)).toEqual(['2', '2']);
});

test('a runtime that cannot load is named as the cause', async () => {
  const root = project({ '.pnp.cjs': 'throw new Error("The map is damaged")', 'a.md': fence('js run', '1') });
  const [sample] = await (await checker(root))();
  expect(sample!.problems).toMatchObject([{ rule: 'run-failed', message: expect.stringContaining('map is damaged') }]);
});
