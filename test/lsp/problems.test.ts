import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { run, small } from '../support/cli.js';
import { NATIVE } from '../support/compiler-versions.js';
import { startEditor } from '../support/editor.js';
import { isRunning } from '../support/is-running.js';
import { fence, writeFiles } from '../support/project.js';

const WRONG = fence('ts', "const cups: number = 'two';");
const CONFIG = 'code-samples.config.json';

test('unsaved text of each format gets the problems that `check` gives once it is saved', async () => {
  const code = ["const tea = '🍵🍵'; tea.lenght;", 'let cups = 2;', '//  ^? let cups: string'];
  const quoted = fence('ts', ...code).replace(/^(?=.)/gm, '> ');
  const texts = {
    'crlf.md': `\uFEFF<!-- verifier:skp -->\n\n${quoted}`.replaceAll('\n', '\r\n'),
    'page.mdx': `# Tea 🍵\n\n${fence('ts', ...code)}`,
    'guide.adoc': ['[source,ts]', '----', ...code, '----', ''].join('\n'),
  };
  const root = small({ 'crlf.md': 'Saved, and right.' });
  const editor = await startEditor(root);
  const shown = [];
  for (const [file, text] of Object.entries(texts)) {
    await editor.type(file, text);
    const diagnostics = await editor.diagnostics(file);
    const underlined = (rule: string) => editor.textIn(file, diagnostics.find(({ code }) => code === rule)!.range);
    expect(underlined('unexpected-error')).toBe('lenght');
    if (file === 'crlf.md') expect(underlined('bad-directive')).toMatch(/^(<!-- )?verifier:skp/);
    shown.push(...diagnostics.map(({ code, message, range }) => [file, range.start.line + 1, code, message]));
  }

  writeFiles(root, texts);
  const { samples, problems } = JSON.parse(run(root, 'check', '--reporter', 'json').stdout);
  const reported = [...problems, ...samples.flatMap((sample: any) => sample.problems)];
  expect(reported).toHaveLength(7);
  expect(shown.sort()).toEqual(reported.map(({ file, line, rule, message }) => [file, line, rule, message]).sort());

  await editor.close('page.mdx');
  await editor.shown('page.mdx').toEqual([]);
});

test('problems follow the library, the config and the baseline, and a bad config is one message', async () => {
  const text = fence('ts', "import { brew } from './tea';", 'brew(1);');
  const root = small({ 'tea.ts': 'export function brew(cups: number) {}', 'doc.md': text });
  const editor = await startEditor(root);
  await editor.type('doc.md', text);
  expect(await editor.diagnostics('doc.md')).toEqual([]);

  writeFiles(root, { 'tea.ts': 'export function brew(kind: string) {}' });
  await editor.shown('doc.md').toEqual(['error unexpected-error']);
  writeFiles(root, { [CONFIG]: '{ "rules": { "unexpected-error": "warning" } }' });
  await editor.shown('doc.md').toEqual(['warning unexpected-error']);

  writeFiles(root, { [CONFIG]: '{ "rulez": {} }' });
  await editor.shown('doc.md').toEqual([]);
  for (const more of ['a', 'b']) {
    await editor.type('doc.md', text + more);
    await editor.diagnostics('doc.md');
  }
  expect(await editor.ask('hover', 'doc.md', 'br|ew(1)')).toBeNull();
  expect(editor.messages).toEqual([expect.stringMatching(/code-samples.config.json[^]*rulez/)]);

  writeFiles(root, { [CONFIG]: null });
  await editor.shown('doc.md').toEqual(['error unexpected-error']);
  expect(run(root, 'baseline').status).toBe(0);
  await editor.shown('doc.md').toEqual(['hint unexpected-error']);

  writeFiles(root, { 'tsconfig.json': '{ "compilerOptions": { "lib": ["es5"], "strct": true } }' });
  await editor.shown('tsconfig.json').toEqual(['error bad-document']);
  writeFiles(root, { 'tsconfig.json': '{ "compilerOptions": { "lib": ["es5"] } }' });
  await editor.shown('tsconfig.json').toEqual([]);
});

test('it runs nothing and writes nothing, and what a config prints does not reach the protocol', async () => {
  const root = small({
    'code-samples.config.mjs':
      "process.stdout.write('noise\\n'); export default { run: { values: true }, capture: { shell: true } };",
    'touch.cjs': "require('fs').writeFileSync(__dirname + '/ran', '');",
  });
  const before = fs.readdirSync(root, { recursive: true });
  const editor = await startEditor(root);
  const blocks = [
    fence('ts run', "throw new Error('It ran.');"),
    fence('ts', '1 + 1; // => 3'),
    fence('text fork="./touch.cjs"'),
    WRONG,
  ];
  await editor.type('doc.md', blocks.join('\n'));
  await editor.shown('doc.md').toEqual(['error unexpected-error']);

  await editor.connection.sendRequest('shutdown');
  await editor.connection.sendNotification('exit');
  expect(await editor.exitCode).toBe(0);
  expect(fs.readdirSync(root, { recursive: true })).toEqual(before);
});

test('of a burst of edits, only the last gets problems', async () => {
  const editor = await startEditor(small({}));
  for (let count = 0; count < 30; count++) void editor.type('doc.md', fence('ts', `const cups: 29 = ${count};`));
  expect(await editor.diagnostics('doc.md')).toEqual([]);
  expect(editor.published.map(({ version }) => version)).toEqual([30]);
});

test('each document is checked by its own project, and by none outside the workspace', async () => {
  const root = small({
    [`one/${CONFIG}`]: '{ "exclude": ["drafts"] }',
    [`one/site/${CONFIG}`]: '{ "rules": { "unexpected-error": "warning" } }',
    'two/package.json': '{}',
  });
  const editor = await startEditor(root, { folders: ['one'] });
  const names = ['one/a.md', 'one/site/docs/b.md', 'one/drafts/c.md', 'one/node_modules/p/README.md', 'two/d.md'];
  const severities = [];
  for (const name of names) {
    await editor.type(name, WRONG);
    severities.push((await editor.diagnostics(name))[0]?.severity);
  }
  expect(severities).toEqual([1, 2, undefined, undefined, undefined]);

  const event = { added: [{ name: 'two', uri: editor.uriOf('two') }], removed: [] };
  await editor.connection.sendNotification('workspace/didChangeWorkspaceFolders', { event });
  await editor.shown('two/d.md').toEqual(['error unexpected-error']);
});

test('an unsaved page counts for the other open ones, and a possible error is a hint', async () => {
  const root = small({
    'node_modules/tea/index.d.ts': 'export function brew(cups: number): void;',
    'imports.md': '',
  });
  const editor = await startEditor(root, { flags: ['--infer'] });
  await editor.type('doc.md', fence('ts', "brew('two');"));
  expect(await editor.diagnostics('doc.md')).toEqual([]);
  await editor.type('imports.md', fence('ts', "import { brew } from 'tea';"));
  await editor.shown('doc.md').toEqual(['error unexpected-error']);

  await editor.type('doc.md', fence('ts', '// Never pass text', "brew('two');"));
  await editor.shown('doc.md').toEqual(['hint possible-error']);
});

test('a compiler that cannot start is one message, and ours checks instead', async () => {
  const root = small({
    'node_modules/typescript/package.json': '{ "name": "typescript", "version": "5.9.0" }',
    'node_modules/typescript/lib/typescript.js': "throw new Error('Damaged.');",
  });
  const editor = await startEditor(root);
  for (const more of ['a', 'b']) {
    await editor.type('doc.md', WRONG + more);
    expect(await editor.diagnostics('doc.md')).toHaveLength(1);
  }
  expect(editor.messages).toEqual([expect.stringContaining('TypeScript 5.9.0 could not be used. Damaged.')]);
});

test('a compiler that crashes on every sample is one message, and no sample passes', async () => {
  const real = JSON.stringify(path.resolve('node_modules/typescript'));
  const root = small({
    'node_modules/typescript/package.json': '{ "name": "typescript", "version": "6.0.0" }',
    'node_modules/typescript/lib/typescript.js': `module.exports = { ...require(${real}), createLanguageService() { throw new Error('Dead.'); } };`,
  });
  const editor = await startEditor(root);
  for (const name of ['a.md', 'b.md', 'a.md']) {
    await editor.type(name, WRONG);
    expect((await editor.diagnostics(name)).map(({ code }) => code)).toEqual(['compiler-crash']);
  }
  expect(editor.messages).toEqual([expect.stringContaining('Dead.')]);
});

test.skipIf(process.platform === 'win32')('a compiler that dies between two edits is replaced', async () => {
  const editor = await startEditor(small({}), { flags: ['--typescript', NATIVE[1]!] });
  const compilers = () =>
    execFileSync('ps', ['-A', '-o', 'pid=,ppid='], { encoding: 'utf8' })
      .split('\n')
      .map((row) => row.trim().split(/\s+/).map(Number))
      .flatMap(([pid, parent]) => (parent === editor.pid ? pid! : []));
  const edit = async (cups: number) => {
    await editor.type('doc.md', fence('ts', `const cups: string = ${cups};`));
    expect((await editor.diagnostics('doc.md')).map(({ code }) => code)).toEqual(['unexpected-error']);
  };
  await edit(1);
  const [first] = compilers();
  await edit(2);
  expect(compilers()).toEqual([first]);

  process.kill(first!, 'SIGKILL');
  await expect.poll(compilers).toEqual([]);
  await edit(3);
  expect(editor.messages).toEqual([]);

  const [second] = compilers();
  editor.connection.end();
  await expect.poll(() => isRunning(second!), { timeout: 10_000 }).toBe(false);
});

test("a site's links are those of the unsaved text, and no version is checked out", async () => {
  const site = { docs: 'docs', versions: [{ name: 'v1', ref: 'v1' }] };
  const root = small({
    [CONFIG]: JSON.stringify({ site }),
    'docs/a.md': '# A\n\n[Gone](gone.md)\n',
    'docs/b.md': '# B\n',
  });
  const editor = await startEditor(root);
  await editor.type('docs/a.md', '# A\n\n[B](b.md)\n\n[Lost](lost.md)\n');
  expect(await editor.diagnostics('docs/a.md')).toMatchObject([{ code: 'broken-link', range: { start: { line: 4 } } }]);
  expect(fs.existsSync(path.join(root, '.cache'))).toBe(false);
});
