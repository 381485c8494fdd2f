import fs from 'node:fs';
import path from 'node:path';
import type { Browser, Page } from 'playwright-core';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { launchBrowser } from '../support/e2e/browser.js';
import { expectMdxProblem } from '../support/e2e/mdx-problem.js';
import { CHECKOUT, develop, makeSite, removeSite } from '../support/e2e/site.js';
import { restoreAfterTest, writeFiles } from '../support/project.js';

/** Keeps TypeDoc waiting while a file exists. Opening a file does not make it an input, as reading it would. */
const HOLD_PLUGIN = `
import { open } from 'node:fs/promises';
import { setTimeout } from 'node:timers/promises';
export async function load() {
  while (await open('.cache/hold').then((file) => file.close().then(() => true), () => false)) await setTimeout(100);
}`;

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
      typedoc: { entryPoints: ['lib/index.ts'], pages: true, options: { plugin: ['./hold.mjs'] } },
    }),
    'hold.mjs': HOLD_PLUGIN,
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
const indicator = () => page.locator('.code-samples-indicator > button').textContent();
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
  await page.goto(server.url);
  writeFiles(root, { 'docs/more/new.mdx': '# Brakes\n\nA [caliper](../absent.md).\n' });
  await eventually(indicator).toBe('1 error');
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

test("a sample's verdict comes before TypeDoc's, and a library with an error keeps its API pages", async () => {
  restoreAfterTest(root, 'lib/index.ts');
  restoreAfterTest(root, '.cache/hold');
  restoreAfterTest(root, 'docs/later.md');
  const symbols = () => page.locator('.docs-extras ul a').allTextContents();
  await page.goto(`${server.url}/api/classes/Part.html`);
  let passed: string | null = null;
  await eventually(async () => (passed = await indicator())).toMatch(/^\d+ passed$/);

  writeFiles(root, { '.cache/hold': '' });
  edit('lib/index.ts', 'enum Speed { Slow, Fast }', 'enum Speed { Fast }\nexport class Brake {}');
  edit('lib/index.ts', 'Speed.Slow', 'Speed.Fast');
  await eventually(indicator).toMatch(/^\d+ failed, reading the API…$/);
  expect(await symbols()).toEqual(['Speed', 'Motor', 'Part', 'Settings', 'fit']);
  writeFiles(root, { '.cache/hold': null });
  await eventually(symbols).toEqual(['Speed', 'Brake', 'Motor', 'Part', 'Settings', 'fit']);

  edit('lib/index.ts', 'enum Speed { Fast }', 'enum Speed { Slow, Fast }\nconst broken: string = 1;');
  await eventually(indicator).toBe('1 error');
  // Only a page that was made after the error can list this document.
  writeFiles(root, { 'docs/later.md': '# Later' });
  await page.getByRole('link', { name: 'Later' }).waitFor();
  expect(await symbols()).toContain('Brake');
  expect(await text()).toContain('Anything with a name');

  edit('lib/index.ts', 'const broken: string = 1;\nexport class Brake {}', '');
  await eventually(symbols).not.toContain('Brake');
  await eventually(indicator).toBe(passed);
});

test.each([
  ['broken syntax', '<Counter />', '<Counter>', 'docs/index.mdx:13:1', 'This is not valid MDX'],
  ['an unknown component', '<Counter />', '<Countr />', 'docs/index.mdx:13:1', 'There is no component <Countr>'],
  ['an undefined name', '<Counter />', 'At {speed}.', 'docs/index.mdx:13:5', '"speed" is not defined'],
  ['a missing part', '_licence.mdx', '_absent.mdx', 'docs/index.mdx:7:21', 'There is no docs/_absent.mdx to import'],
  ['a missing file', 'counter.js', 'absent.js', 'docs/index.mdx:6:25', 'There is no "../src/absent.js" to import'],
  ['a missing export', '{ Counter }', '{ Dial as Counter }', 'docs/index.mdx:6:33', 'has no export "Dial"'],
])('MDX with %s names its document and line, and recovers', async (name, from, to, place, message) => {
  restoreAfterTest(root, 'docs/index.mdx');
  await page.goto(server.url);
  await eventually(text).toContain('Turns: 0');
  edit('docs/index.mdx', from, to);
  await expectMdxProblem(page, place, message);
  edit('docs/index.mdx', to, from);
  edit('docs/index.mdx', '## Install', `Fixed ${name}.\n\n## Install`);
  await eventually(text).toContain(`Fixed ${name}.`);
  await eventually(indicator).toMatch(/passed$/);
});
