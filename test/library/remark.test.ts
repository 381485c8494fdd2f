import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { toHtml } from 'hast-util-to-html';
import { fromMarkdown } from 'mdast-util-from-markdown';
import { toHast } from 'mdast-util-to-hast';
import { compile, evaluate } from '@mdx-js/mdx';
import * as runtime from 'react/jsx-runtime';
import { renderToStaticMarkup } from 'react-dom/server';
import { unified } from 'unified';
import { afterAll, expect, test } from 'vitest';
import remarkCodeSamples from '../../src/library/remark.js';
import { fence } from '../support/project.js';

// One project for all, as its engine stays warm.
const root = fs.mkdtempSync(path.join(os.tmpdir(), 'code-samples-test-'));
afterAll(() => fs.rmSync(root, { recursive: true, force: true }));

const good = fence('ts twoslash', 'const secret = 1;', '// ---cut---', 'const shown = secret + 1;', '//    ^?');
const bad = `Text.\n\n${fence('ts', 'nothing;')}`;
const plugins = (options = {}) => ({ remarkPlugins: [[remarkCodeSamples, { root, ...options }]] as any });
const textOf = (html: string) => html.replace(/<[^>]*>/g, '');

test.each(['a.mdx', 'a.md'])('MDX 3 shows a checked sample of %s', async (name) => {
  const { default: Page } = await evaluate({ path: path.join(root, name), value: good }, { ...runtime, ...plugins() });
  const text = textOf(renderToStaticMarkup(runtime.jsx(Page, {})));
  expect(text).toContain('const shown = secret + 1;');
  expect(text).toContain('const shown: number');
  expect(text).not.toContain('---cut---');
});

test("plain remark needs no raw HTML, and the author's stays out", async () => {
  const processor = unified().use(remarkCodeSamples, { root });
  const text = `<b>raw</b>\n\n${good}`;
  const html = toHtml(toHast(await processor.run(fromMarkdown(text), text)));
  expect(textOf(html)).toContain('const shown: number');
  expect(html).not.toContain('<b>raw');
});

test('a failure stops the pipeline, at its place', async () => {
  await expect(compile({ path: path.join(root, 'b.mdx'), value: bad }, plugins())).rejects.toThrow('b.mdx:4:1');
});

test('without failOnError it is a message, and without render the tree stays', async () => {
  const file = await compile(bad, plugins({ failOnError: false, render: false }));
  expect(file.messages).toMatchObject([
    { source: 'code-samples', ruleId: 'unexpected-error', line: 4, column: 1, fatal: true },
  ]);
  expect(String(file)).toContain('language-ts');
});

test('a tree without its text is refused, not passed', async () => {
  await expect(unified().use(remarkCodeSamples, { root }).run(fromMarkdown(bad))).rejects.toThrow('run(tree, file)');
});

test('a `showSource` comment shows MDX as it was typed, then its result', async () => {
  const value = '{/* showSource */}\n\n<b>{1 + 1}</b>';
  const { default: Page } = await evaluate({ path: path.join(root, 'c.mdx'), value }, { ...runtime, ...plugins() });
  expect(textOf(renderToStaticMarkup(runtime.jsx(Page, {})))).toMatch(/b>\{1 \+ 1\}.*\/b>\s*2$/);
});
