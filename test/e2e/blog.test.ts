// A blog with Prism, embedded snippets and a feed, to which `init` adds the plugin. One embed has a type error.
import fs from 'node:fs';
import path from 'node:path';
import type { Browser, Page } from 'playwright-core';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { run } from '../support/cli.js';
import { launchBrowser } from '../support/e2e/browser.js';
import { build, makeSite, pageData, removeSite, serve } from '../support/e2e/site.js';

let root: string;
let checked: ReturnType<typeof run>;
let built: Awaited<ReturnType<typeof build>>;
let server: Awaited<ReturnType<typeof serve>>;
let browser: Browser;
let page: Page;

beforeAll(async () => {
  root = makeSite('blog');
  checked = run(root, 'init', '--yes');
  // The build must take the folder from gatsby-remark-embed-snippet's options.
  const file = path.join(root, 'code-samples.config.json');
  fs.writeFileSync(file, JSON.stringify({ ...JSON.parse(fs.readFileSync(file, 'utf8')), embed: undefined }));
  built = await build(root);
  [server, browser] = await Promise.all([serve(root), launchBrowser()]);
  page = await browser.newPage({ colorScheme: 'dark' });
  await page.goto(server.url);
});

afterAll(async () => {
  await Promise.all([browser?.close(), server?.stop()]);
  removeSite(root);
});

const textsOf = async (selector: string, on = page) =>
  (await on.locator(selector).allTextContents()).map((text) => text.trim());
const attributesOf = (name: string) =>
  page.locator(`[${name}]`).evaluateAll((all, key) => all.map((each) => each.getAttribute(key)), name);

test('the error in an embed fails the command and the cold build, which warns of nothing', () => {
  expect(checked.stdout).toContain('snippets/burnt.ts:1:14 error');
  expect(built.exitCode, built.output).toBe(1);
  expect(built.output).toMatch(/Code samples: 1 sample failed[^]*snippets\/burnt\.ts:1:14 error/);
  expect(built.output.match(/^warn.*/gm) ?? []).toEqual([]);
});

test('highlights, hidden lines, titles, line numbers and prompts are as Prism had them', async () => {
  expect(await textsOf('.highlighted')).toEqual([
    'const flour = 500;',
    "export const door = heat > 100 ? 'shut' : 'open';",
  ]);
  expect(await page.locator('main').innerText()).not.toMatch(/secret|highlight-|hide-|embed:/);
  expect(await textsOf('figcaption')).toEqual(['src/dough.ts']);
  expect((await attributesOf('data-line-number')).slice(0, 3)).toEqual(['10', '11', '1']);
  expect(await attributesOf('data-prompt')).toEqual(['[baker@shop] $']);
  expect(await textsOf('del, ins')).toEqual(['heat: missing,', 'heat: 220,']);
  expect(await textsOf('code.language-css, .code-inline')).toEqual(['a { color: red }', 'let size = 1']);
});

test('blocks stay light on a dark system, and their tools show despite a reset of `hidden`', async () => {
  const block = page.locator('.code-block').first();
  expect(await block.evaluate((each) => getComputedStyle(each).backgroundColor)).toBe('rgb(255, 255, 255)');
  await block.locator('.cs-copy').waitFor({ state: 'visible' });
});

test('MDX has the same notation', async () => {
  const notes = await browser.newPage();
  await notes.goto(`${server.url}/notes/`);
  expect(await textsOf('.line', notes)).toEqual([
    "export const door = heat > 100 ? 'shut' : 'open';",
    'const heat = 1;',
    'const heat = 2;',
  ]);
});

test.each([
  ['feed', () => fs.readFileSync(path.join(root, 'public/rss.xml'), 'utf8')],
  ['excerpt', (): string => pageData(root, 'index').data.markdownRemark.excerpt],
])('in the %s, a block is clean code', async (_, read) => {
  const html = await page.evaluate((text) => {
    const xml = new DOMParser().parseFromString(text, 'text/xml');
    return text.startsWith('<?xml') ? xml.getElementsByTagName('content:encoded')[0].textContent! : text;
  }, read());
  expect(html).not.toMatch(/<button|TypeScript \d|data-h|secret/);
  const bare = await browser.newPage({ javaScriptEnabled: false });
  await bare.setContent(html);
  expect((await bare.locator('figure').first().innerText()).split('\n').filter(Boolean)).toEqual([
    'src/dough.ts',
    'const flour = 500;',
    'const water = flour * 0.7;',
    '// const water: number',
  ]);
});
