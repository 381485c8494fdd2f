import { expect, test } from 'vitest';
import { checkFiles, checkText, renderAssets } from '../../src/library/api.js';
import { fence, project } from '../support/project.js';

test('checkFiles reports on the documents that are named, under the config file', async () => {
  const root = project({
    'code-samples.config.json': '{ "preamble": "declare const given: number;" }',
    'docs/a.md': fence('ts', 'given.toFixed();') + fence('ts', 'given.trim();'),
    'other.md': fence('ts', 'nothing;'),
  });
  const { summary, failures } = await checkFiles('docs', { root });
  expect(summary).toMatchObject({ total: 2, passed: 1, failed: 1 });
  expect(failures).toMatchObject([{ rule: 'unexpected-error', file: 'docs/a.md', line: 5, column: 7 }]);
});

test('checkText takes the format and the imports from its path', async () => {
  const root = project({ 'docs/lib.ts': 'export const a = 1;' });
  const text = "[source,ts]\n----\nimport { a } from './lib';\na.toFixed();\n----\n";
  const { samples, failures } = await checkText(text, { root, path: 'docs/new.adoc' });
  expect([samples, failures]).toMatchObject([[{ file: 'docs/new.adoc', line: 3, status: 'passed' }], []]);
});

test('bad usage rejects, with the remedy', async () => {
  const root = project({ 'a.md': '' });
  await expect(checkFiles([], { root, selct: 'all' } as any)).rejects.toThrow('Did you mean "select"?');
  await expect(checkFiles('b.adoc', { root })).rejects.toMatchObject({ name: 'UsageError' });
  await expect(checkFiles([], { root: `${root}/gone` })).rejects.toThrow('"root" must name a folder');
  await expect(checkText(undefined as any, { root })).rejects.toThrow('as a string');
});

test('renderAssets follows the render option', async () => {
  const { css, script } = await renderAssets({ root: project(), render: { darkSelector: '.night' } });
  expect(css).toContain('.night');
  expect(script).toContain('.code-block');
});

test('checkText reports a stored copy that is out of date, though the document has no file', async () => {
  const root = project({ 'a.txt': 'new' });
  const { failures } = await checkText(fence('text file=./a.txt', 'old'), { root });
  expect(failures).toMatchObject([{ rule: 'outdated-region', message: expect.stringContaining('- old\n+ new') }]);
});

test.each([
  [() => checkFiles({ strict: true } as any), 'checkFiles takes a path or a list of paths'],
  [() => checkFiles([], null as any), 'The options must be an object'],
  [() => checkText('', 'a.md' as any), 'The options must be an object'],
  [() => checkText('', { path: 1 as any }), 'The option "path" must be a string'],
  [() => checkFiles([], { root: new URL('file:///') as any }), 'The option "root" must be a string'],
])('an argument of the wrong type is bad usage: %#', async (call, message) => {
  await expect(call()).rejects.toMatchObject({ name: 'UsageError', message: expect.stringContaining(message) });
});
