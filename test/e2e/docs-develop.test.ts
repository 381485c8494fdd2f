import fs from 'node:fs';
import path from 'node:path';
import type { Browser, Page } from 'playwright-core';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { launchBrowser } from '../support/e2e/browser.js';
import { CHECKOUT, develop, makeSite, removeSite } from '../support/e2e/site.js';
import { writeFiles } from '../support/project.js';

let root: string;
let server: Awaited<ReturnType<typeof develop>>;
let browser: Browser;
let page: Page;

beforeAll(async () => {
  root = makeSite('docs');
  writeFiles(root, {
    'gatsby-config.js': "module.exports = { plugins: ['gatsby-plugin-code-samples'] };",
    'code-samples.config.json': JSON.stringify({
      site: { languages: ['en', 'de'] },
      typedoc: { entryPoints: ['lib/index.ts'], pages: true },
    }),
    'gatsby-node.js': null,
  });
  const env = {
    NODE_OPTIONS: `--require ${JSON.stringify(path.join(CHECKOUT, 'test/support/e2e/old-fast-refresh.cjs'))}`,
  };
  [server, browser] = await Promise.all([develop(root, env), launchBrowser()]);
  page = await browser.newPage();
  page.setDefaultTimeout(120_000);
});

afterAll(async () => {
  await Promise.all([browser?.close(), server?.stop()]);
  removeSite(root);
});

const eventually = <T>(get: () => T) => expect.poll(get, { timeout: 120_000, interval: 200 });
const edit = (file: string, from: string, to: string) =>
  writeFiles(root, { [file]: fs.readFileSync(path.join(root, file), 'utf8').replace(from, to) });
const text = () => page.locator('main').innerText();

test('a page loads without errors under the Fast Refresh plugin of an old lockfile', async () => {
  const bundle = await (await fetch(`${server.url}/commons.js`)).text();
  expect(bundle.includes('react-refresh-webpack-plugin-0.5.10/')).toBe(true);
  const failure = page.waitForEvent('pageerror').then(String, String);
  await page.goto(server.url);
  expect(await Promise.race([failure, page.locator('main h1').innerText()])).toBe('Motor');
});

test('drafts and hidden samples show on API pages and in the report', async () => {
  await page.goto(`${server.url}/api/classes/Part.html`);
  await eventually(() => page.locator('main').textContent()).toContain('privateDraft');
  await page.goto(`${server.url}/code-samples/`);
  await page.locator('summary', { hasText: 'docs/unannounced.mdx:12' }).click();
  await page.locator('summary', { hasText: 'docs/guides/gauge.mdx:7' }).click();
  await eventually(text).toMatch(/privateMdx[^]*privateDraft/);
});

test('a demo runs', async () => {
  await page.goto(`${server.url}/guides/gauge/`);
  const frame = page.frameLocator('iframe[sandbox]');
  await frame.getByRole('button', { name: 'Start' }).click();
  expect(await frame.getByRole('log').textContent()).toBe('true');
});

test.each([
  ['/', 'docs/index.mdx', 'turns things'],
  ['/guides/start/', 'docs/guides/01-start.md', 'needs a push'],
  ['/api/classes/Motor.html', 'lib/index.ts', 'Starts it'],
])('%s follows an edit to %s', async (route, file, words) => {
  await page.goto(server.url + route);
  await eventually(text).toContain(words);
  edit(file, words, `${words} anew`);
  await eventually(text).toContain(`${words} anew`);
});

test('a new document gets a page, is found by the search, and has its links checked', async () => {
  const indicator = () => page.locator('.code-samples-indicator').textContent();
  await page.goto(server.url);
  writeFiles(root, { 'docs/more/new.mdx': '# Brakes\n\nA [caliper](../absent.md).\n' });
  await eventually(indicator).toBe('1 failed');
  await page.getByRole('link', { name: 'Brakes' }).waitFor();

  await page.keyboard.press('/');
  await page.keyboard.type('caliper');
  await page
    .getByRole('dialog')
    .getByRole('link', { name: /Brakes/ })
    .click();
  await eventually(text).toContain('A caliper.');

  await page.goto(server.url);
  writeFiles(root, { 'docs/more': null });
  await eventually(indicator).toMatch(/passed/);
  await page.getByRole('link', { name: 'Brakes' }).waitFor({ state: 'detached' });
});

test('a page survives broken MDX, and is fixed', async () => {
  await page.goto(server.url);
  await eventually(text).toContain('Turns: 0');
  edit('docs/index.mdx', '<Counter />', '<Counter>');
  await eventually(() => page.locator('.code-samples-indicator').textContent()).toMatch(/failed/);
  edit('docs/index.mdx', '<Counter>', '<Counter /> Fixed.');
  await eventually(text).toMatch(/Turns: 0\s*Fixed\./);
});
