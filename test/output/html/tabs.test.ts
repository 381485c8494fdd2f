import { createRequire } from 'node:module';
import type { Element } from 'hast';
import { fromHtml } from 'hast-util-from-html';
import { toString } from 'hast-util-to-string';
import { createElement } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import * as runtime from 'react/jsx-runtime';
import type { Root } from 'mdast';
import { visit } from 'unist-util-visit';
import { expect, test } from 'vitest';
import { loadConfig } from '../../../src/config/load.js';
import { readDocument } from '../../../src/core/documents/readers/read.js';
import type { DocumentResult } from '../../../src/core/results.js';
import { renderDocument } from '../../../src/output/html/document/document.js';
import { replaceCode } from '../../../src/output/html/document/mdast.js';
import { translateCommands } from '../../../src/output/html/tabs/package-managers.js';
import { fence, project } from '../../support/project.js';

const block = (meta: string, code: string) => ['```' + meta, code, '```'].join('\n');
const listing = (code: string) => `[source,text]\n----\n${code}\n----`;
const [A, B] = [block('text [a]', 'one'), block('text [b]', 'two')];

/** Each group as `label=text` pairs, the text outside them, and the tab that the reader gave each block. */
async function read(name: string, text: string) {
  const root = project({ [name]: text });
  const config = await loadConfig(root, {});
  const document = await readDocument({ path: `${root}/${name}` }, config);
  const blocks = document.items.filter((item) => item.kind === 'block');
  const result = { document, blocks, samples: [], links: [] } as unknown as DocumentResult;
  const { html } = await renderDocument(result, config);

  const tree = fromHtml(html.replace(/<figcaption>.*?<\/figcaption>|<p class="cs-tab-label">.*?<\/p>/g, ''));
  const textOf = (node: Parameters<typeof toString>[0]) => toString(node).replace(/\s+/g, ' ').trim();
  const groups: string[] = [];
  visit(tree, 'element', (node) => {
    if (!String(node.properties.className).includes('cs-tabs')) return;
    const [list, ...panels] = node.children.splice(0).filter((child) => child.type === 'element') as Element[];
    groups.push(panels.map((panel, index) => `${textOf(list!.children[index]!)}=${textOf(panel)}`).join(' '));
  });
  return { html, groups, outside: textOf(tree), tabs: blocks.map(({ tab }) => tab) };
}

test.each([
  ['a code group', 'a.md', `::: code-group\n\n${A}\n\n${B}\n\n:::`],
  ['one without blank lines', 'a.mdx', `:::code-group\n${A}\n${B}\n:::`],
  ['one with CRLF', 'a.md', `:::: code-group\n${A}\n${B}\n::::`.replaceAll('\n', '\r\n')],
  ['one in a list', 'a.md', `- ${`::: code-group\n${A}\n${B}\n:::`.replaceAll('\n', '\n  ')}`],
  ['titles', 'a.md', `:::code-group\n${block('text title="a"', 'one')}\n${block('text title=b', 'two')}\n:::`],
  [
    'components',
    'a.mdx',
    `<Tabs>\n<Tab label="a">\n${block('', 'one')}\n</Tab>\n<TabItem value="b">\n${block('', 'two')}\n</TabItem>\n</Tabs>`,
  ],
  ['a description list', 'a.adoc', `[tabs]\n====\na::\n+\n${listing('one')}\n\n*b*::\n+\n${listing('two')}\n====`],
  ['titled listings', 'a.adoc', `[tabs]\n--\n.a\n${listing('one')}\n\n.b\n${listing('two')}\n--`],
])('%s makes tabs, and each block knows its own', async (_, name, text) => {
  const after = name.endsWith('.adoc') ? `.c\n${listing('after')}` : block('text [c]', 'after');
  expect(await read(name, `${text}\n\n${after}\n`)).toMatchObject({
    groups: ['a=one b=two'],
    outside: 'after',
    tabs: ['a', 'b', undefined],
  });
});

test.each([
  [`Before\n:::code-group\n${A}\n:::\n:::code-group\n${B}\n:::\nAfter`, ['a=one', 'b=two'], 'Before After'],
  [`:::code-group\n${block('text', 'one')}\n${block('output', '1')}\nSo.\n${B}\n:::`, ['text=one 1 So. b=two'], ''],
  [`${block('text tab=a', 'one')}\n\n${block('text tab="b"', 'two')}\n\n${block('', 'x')}`, ['a=one b=two'], 'x'],
  [`:::code-group\n${block('text [<i>]', 'one')}\n:::`, ['<i>=one'], ''],
  [`:::code-group\n${A}`, [], ':::code-group one'],
])('the groups of %j', async (text, groups, outside) => {
  expect(await read('a.md', text)).toMatchObject({ groups, outside });
});

test("the older parsers of Gatsby's own plugins print a code group", async () => {
  const requireFrom = (name: string) => createRequire(createRequire(import.meta.url).resolve(`${name}/package.json`));
  const text = `::: code-group\n${A}\n${B}\n:::`;
  const transform = (mdx: boolean) => (tree: Root) => replaceCode(tree, null, { render: true }, { mdx });

  const load = requireFrom('gatsby-transformer-remark');
  const tree = load('remark')().parse(text);
  await transform(false)(tree);
  const options = { allowDangerousHtml: true };
  const fromRemark = load('hast-util-to-html')(load('mdast-util-to-hast')(tree, options), options);

  const { evaluate } = await import(requireFrom('gatsby-plugin-mdx').resolve('@mdx-js/mdx'));
  const { default: Page } = await evaluate(text, { ...runtime, remarkPlugins: [() => transform(true)] });
  for (const html of [fromRemark, renderToStaticMarkup(createElement(Page))]) {
    expect(html).toMatch(/^<div class="cs-tabs cs-code-group">\s*<div class="cs-tab-list" role="tablist" hidden/);
    expect(html).toMatch(/aria-selected="false" tabindex="-1">b<\/button><\/div>\s*<div [^>]*data-selected[^]*one/);
    expect(html).not.toMatch(/:::|blockquote/);
  }
});

test('tabs take the place of titles only where none would be lost', async () => {
  expect((await read('a.md', `:::code-group\n${A}\n:::`)).html).toContain('cs-code-group');
  const { html } = await read('a.md', `:::code-group\n${block('text [a] title="a.txt"', 'one')}\n:::`);
  expect(html).toContain('<figcaption>a.txt');
  expect(html).not.toContain('cs-code-group');
});

test.each([
  ['a.mdx', `<Tabs items={['a', "b"]}>\n<Tab>\n${fence('text')}\n</Tab>\n<Tab>\n${fence('text')}\n</Tab>\n</Tabs>`],
  ['a.md', `::::tabs\n:::tab a\n${fence('text')}\n:::\n:::tab[b]\n${fence('text')}\n:::\n::::`],
])('blocks know their tabs in the forms of %s that only a site shows', async (name, text) => {
  expect((await read(name, text)).tabs).toEqual(['a', 'b']);
});

test.each([
  ['a.md', block('text npm2yarn', 'npm i a')],
  ['a.adoc', '[source%npm2yarn,text]\n----\nnpm i a\n----'],
])('one command in %s makes a tab for each package manager', async (name, text) => {
  expect((await read(name, text)).groups).toEqual(['npm=npm i a pnpm=pnpm add a yarn=yarn add a bun=bun add a']);
});

test.each([
  ['$ npm install -D a # or npm i b', '$ pnpm add -D a # or npm i b'],
  ['cd app && npm install && npx a "b; c"', 'cd app && pnpm install && pnpm dlx a "b; c"'],
  ['npm ci', 'pnpm install --frozen-lockfile'],
  ['npm whoami', 'npm whoami'],
  ['echo "a; npm i b" npm i c', 'echo "a; npm i b" npm i c'],
])('%s for pnpm', (line, expected) => {
  expect(translateCommands(line, 'pnpm')).toBe(expected);
});
