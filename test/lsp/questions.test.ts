import { expect, test } from 'vitest';
import { small } from '../support/cli.js';
import { COMPILERS } from '../support/compiler-versions.js';
import { startEditor } from '../support/editor.js';
import { fence } from '../support/project.js';

const LIBRARY = [
  'export class Kettle {',
  '  /** 🍵 Heats the water. */ boil(degrees: number): void {}',
  "  pour(into: 'tea-pot' | 'cup'): void {}",
  '}',
  'export function descale(): void {}',
].join('\r\n');

const PAGE = [
  'A kettle, in prose.\n',
  fence('ts', 'const kettle = new Kettle();', 'const order = { cups: 2 };'),
  '- In a list:\n',
  fence('ts', "const note = '🍵'; kettle.boil(order.cups);", 'note.length;', 'mystery.go();').replace(/^(?=.)/gm, '  '),
]
  .join('\n')
  .replaceAll('\n', '\r\n');

test.each(COMPILERS)('hover, definition and completion know the inferred names: %s', async (typescript) => {
  const root = small({
    'package.json': '{ "name": "kitchen", "type": "module", "exports": "./index.ts" }',
    'code-samples.config.json': JSON.stringify({ infer: true, typescript }),
    'index.ts': LIBRARY,
  });
  const editor = await startEditor(root);
  await editor.type('doc.md', PAGE);

  const hover = (marked: string) => editor.ask('hover', 'doc.md', marked);
  const method = await hover('kettle.bo|il');
  expect(method.contents.value).toBe('```ts\n(method) Kettle.boil(degrees: number): void\n```\n\n🍵 Heats the water.');
  expect(editor.textIn('doc.md', method.range)).toBe('boil');
  expect((await hover('ket|tle.boil')).contents.value).toMatch(/const kettle: Kettle[^]*from the block at line 4/);
  expect((await hover('new Ket|tle')).contents.value).toContain('Inferred as an import from `kitchen`.');
  expect(await hover('A ket|tle')).toBeNull();

  const definition = async (marked: string) => (await editor.ask('definition', 'doc.md', marked))[0];
  const inPage = (start: string, end: string) => ({
    uri: editor.uriOf('doc.md'),
    range: { start: editor.positionOf('doc.md', start), end: editor.positionOf('doc.md', end) },
  });
  expect(await definition('kettle.bo|il')).toEqual({
    uri: editor.uriOf('index.ts'),
    range: { start: { line: 1, character: 29 }, end: { line: 1, character: 33 } },
  });
  expect(await definition('new Ket|tle')).toMatchObject({
    uri: editor.uriOf('index.ts'),
    range: { start: { line: 0 } },
  });
  expect(await definition('no|te.length')).toEqual(inPage('const |note', 'const note|'));
  expect(await definition('ket|tle.boil')).toEqual(inPage('const |kettle', 'const kettle|'));
  expect(await definition('order.cu|ps')).toEqual(inPage('{ |cups', '{ cups|'));

  const complete = async (marked: string) => {
    await editor.type('doc.md', PAGE.replace('note.length;\r\n  mystery.go();', marked.replace('|', '')));
    const items = await editor.ask('completion', 'doc.md', `\n  ${marked}`);
    return { labels: items.map(({ label }: any) => label), replaced: editor.textIn('doc.md', items[0].textEdit.range) };
  };
  expect(await complete('kettle.|')).toEqual({ labels: ['boil', 'pour'], replaced: '' });
  expect(await complete('kettle.po|')).toEqual({ labels: ['boil', 'pour'], replaced: 'po' });
  expect(await complete("kettle.pour('tea-p|')")).toEqual({ labels: ['tea-pot'], replaced: 'tea-p' });
  const free = await complete('desc|');
  expect(free).toEqual({ labels: expect.arrayContaining(['descale', 'kettle', 'note', 'Math']), replaced: 'desc' });
  expect(editor.messages).toEqual([]);
});
