import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { applyEdits } from '../../../src/base/edits.js';
import { loadConfig } from '../../../src/config/load.js';
import { textOf } from '../../../src/core/documents/lines.js';
import { parseInfo } from '../../../src/core/documents/meta.js';
import { fileNameOf } from '../../../src/core/documents/notations/file-names.js';
import { readDocument } from '../../../src/core/documents/readers/read.js';
import { buildSamples } from '../../../src/core/samples/build.js';
import { samplesOf } from '../../support/check.js';
import { small } from '../../support/cli.js';
import { fence, project, writeFiles } from '../../support/project.js';
import { resultChecker } from '../../support/result-checker.js';

async function read(name: string, text: string, files: Record<string, string> = {}) {
  const root = project(files);
  const document = await readDocument({ path: path.join(root, name), text }, { root });
  return { root, document, blocks: document.items.filter((item) => item.kind === 'block') };
}

const IN_DETAILS = `<details>\n${fence('ts', 'a;')}</details>\n`;
const docusaurus = (format?: string) => ({
  'docusaurus.config.ts': `export default {\n  // format: 'md'\n${format ? `markdown: { format: '${format}' }` : ''} };`,
});

test.each([
  ['docs/a.md', '', docusaurus(), true],
  ['docs/a.md', '', { 'website/docusaurus.config.js': '' }, true],
  ['docs/a.md', '', docusaurus('detect'), false],
  ['docs/a.mdx', '', docusaurus('detect'), true],
  ['docs/a.mdx', '', docusaurus('md'), false],
  ['docs/a.md', '---\nmdx:\n  format: md\n---\n', docusaurus(), false],
  ['docs/a.md', '---\nformat: mdx\n---\n', docusaurus('detect'), true],
  ['README.md', '', docusaurus(), false],
  ['docs/a.md', '', {}, false],
  ['a.mdoc', '', {}, true],
])('a fence right below a tag is read or warned of: %s %j %j', async (name, head, files, isRead) => {
  const { document, blocks } = await read(name, head + IN_DETAILS, files);
  expect(blocks).toHaveLength(isRead ? 1 : 0);
  expect(document.problems.map(({ rule }) => rule)).toEqual(isRead ? [] : ['unchecked-block']);
});

test('a warm run follows a change of site generator', async () => {
  const root = small({ 'docs/a.md': IN_DETAILS });
  const check = await resultChecker(root);
  expect((await check()).documents[0].samples).toHaveLength(0);
  writeFiles(root, docusaurus());
  expect((await check()).documents[0].samples).toHaveLength(1);
});

test.each([
  ['<!-- A note -->', true],
  [':::tip[Hot]{.wide #oven}\n\nText\n\n:::\n\n::video{#a b=c}', true],
  ['Both $ x_{a b} $ and ${a b}^2$.', true],
  ['<A b={`${c}`} d={`${e}`} />\n\n$x_{a b}$', true],
  ['$ x_{a b} $ and {a b}', false],
])('MDX on Docusaurus: %j', async (text, isValid) => {
  expect((await read('docs/a.mdx', text, docusaurus())).document.problems).toHaveLength(isValid ? 0 : 1);
});

test.each([
  ['Cancel a run', true, 'Cancel a run', false, false],
  ['Cancel a run', false, 'Cancel a run', false, false],
  ['Skip a run icon="a b" lines', true, 'Skip a run', false, false],
  ['files to ignore', true, 'files to ignore', false, false],
  ['Dry run', true, 'Dry run', false, false],
  ['Old client ignore=true', true, 'Old client', false, true],
  ['oven.ts ignore', true, 'oven.ts', false, true],
  ['run wrap', true, null, true, false],
  ['live run', false, null, true, false],
])('the words "%s" (Mintlify: %s)', async (meta, isMintlify, title, runs, isSkipped) => {
  const config = JSON.stringify(isMintlify ? { navigation: {} } : { children: [] });
  const { root, document } = await read('a/b.mdx', fence(`ts ${meta}`, '1;'), { 'docs.json': config });
  const { samples } = await buildSamples(document, await loadConfig(root));
  expect(samples).toMatchObject([{ block: { title }, runs, isSkipped }]);
});

const named = (first: string) => fence('ts', first, 'a;');
const EMPTY = fence('ts', 'a;');

test.each([
  [
    'a.md',
    named('// src/a.ts') + named('/* File: ./b.tsx */') + named('// c.ts (server)'),
    ['src/a.ts', 'b.tsx', 'c.ts'],
  ],
  ['a.md', named('// Node.js') + named('// see a.ts') + named('// https://a.dev/b.js'), [null, null, null]],
  ['a.mdx', `<CodeTabs items={["a.ts", 'b.ts']}>\n${EMPTY}${EMPTY}</CodeTabs>\n\n${EMPTY}`, ['a.ts', 'b.ts', null]],
  ['a.mdx', `<Tabs>\n<TabItem value="a" label="a.ts">\n${EMPTY}</TabItem>\n</Tabs>`, ['a.ts']],
  [
    'a.mdx',
    `<Tabs values={[{ label: 'a.ts', value: 'a' }, { label: 'b.ts', value: 'b' }]}>\n<TabItem value="b">\n${EMPTY}</TabItem>\n</Tabs>`,
    ['b.ts'],
  ],
  ['a.md', `=== "a.ts"\n\n    \`\`\`ts\n    a;\n    \`\`\`\n\n${EMPTY}`, ['a.ts', null]],
  ['a.mdoc', `{% tab label="a.ts" %}\n${EMPTY}{% /tab %}\n${EMPTY}`, ['a.ts', null]],
  ['a.md', '<<< ./a.ts [pages/[id].ts]', ['pages/[id].ts']],
])('the file names in %s: %j', async (name, text, names) => {
  expect((await read(name, text)).blocks.map((block) => fileNameOf(block) ?? null)).toEqual(names);
});

test('under inference, a part of a named file is not taken for the whole', async () => {
  const use = (file: string) => fence('ts', `import { oven } from './${file}';`, 'oven.door;');
  const page = [
    fence('ts', '// whole.ts', 'export const oven = { heat: 1 };'),
    use('whole'),
    fence('ts', '// elided.ts', 'export const oven = {', '  heat: 1,', '  // other settings', '};'),
    use('elided'),
    fence('ts', '// parts.ts', 'export const oven = { door: 1 };'),
    fence('ts', '// parts.ts', 'export const oven = { heat: 1 };'),
    use('parts'),
    fence('ts', '// bare.ts', 'export const oven = makeOven(settings);'),
    use('bare'),
    fence('ts', '// default.ts', 'const oven = { door: 1 };', 'export default oven;'),
    use('default'),
  ];
  const samples = await samplesOf(small({ 'a.md': page.join('\n') }), { infer: true });
  expect(samples.flatMap(({ problems }) => problems.map(({ line, code }) => [line, code]))).toEqual([[8, 2339]]);
});

test.each([
  ['| a |\n| - |\n| b |\n3.  Bake.\n\n    ```ts\n    a;\n    ```', 'a;'],
  ['- ```ts\n  a;\n\tb;\n  ```', 'a;\n  b;'],
  ['> ```ts\n>\t\ta;\n> ```', '  \ta;'],
  ['1. Bake.\n\t```ts\n\ta;\n\t\tb;\n\t```', 'a;\n\tb;'],
])('the code of %j', async (text, code) => {
  expect((await read('a.md', text)).blocks.map(({ lang, lines }) => [lang, textOf(lines)])).toEqual([['ts', code]]);
});

test.each([
  ['ts-vue{2}', 'ts', '{2} interpolated'],
  ['ts {% fileName="a.ts" id="b" process=false %}', 'ts', 'filename="a.ts" process=false'],
  ['ts{% meta="del={2}" %}', 'ts', 'del={2}'],
])('the info string %s', (info, lang, meta) => {
  expect(parseInfo(info)).toEqual({ lang, meta });
});

test("MkDocs's paths start from its base_path", async () => {
  const root = small({
    'mkdocs.yml':
      'markdown_extensions:\n  - pymdownx.snippets:\n      base_path:\n        - none\n        - !relative $config_dir/code\n  - toc\n',
    'code/a.ts': "export const heat: number = 'high';\n",
    'docs/a.md': fence('ts', '--8<-- "a.ts"'),
  });
  expect(await samplesOf(root)).toMatchObject([{ problems: [{ file: 'code/a.ts', code: 2322 }] }]);
});

test('fixes leave notation whole', async () => {
  const stale = ['const a = 1;', '//    ^? const a: 2'];
  const text = [
    fence('ts', '@@filename(a)', ...stale, '@@switch', ...stale),
    fence('ts', '{% mark %}', ...stale, '{% /mark %}'),
    fence('ts', 'const b = 1;', '{% mark %}//    ^? const b: 2{% /mark %}'),
    fence('ts del={5}', 'const c = 1;', '//    ^? const c: {', '//       d: 1 }', 'c;', 'old();'),
  ].join('\n');
  const root = small({ 'a.md': text });
  const problems = (await samplesOf(root)).flatMap((sample) => sample.problems);
  expect(problems.map(({ fix }) => !!fix)).toEqual([true, true, false, false]);
  const updated = applyEdits(
    fs.readFileSync(path.join(root, 'a.md'), 'utf8'),
    problems.flatMap(({ fix }) => fix?.edits ?? []),
  );
  expect(updated).toBe(text.replace('a: 2\n@@', 'a: 1\n@@').replace('a: 2\n{%', 'a: 1\n{%'));
});
