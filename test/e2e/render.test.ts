// The pages of `code-samples render` in Chromium, served under a strict Content-Security-Policy.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import os from 'node:os';
import path from 'node:path';
import type { Browser, BrowserContextOptions, Page } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { axeViolations, launchBrowser } from '../support/e2e/browser.js';
import { writeFiles } from '../support/project.js';

const POLICY = "default-src 'none'; script-src 'self'; style-src 'self'; require-trusted-types-for 'script'";
const TYPES = { '.html': 'text/html', '.css': 'text/css', '.js': 'text/javascript' };
const CODE = `const basket = [{ name: 'Tea', price: 450 }];

basket.push({ name: 'Cake', price: '3.20' });

console.log(total(basket.slice(0, 1)));`;

let root: string;
let server: http.Server;
let browser: Browser;

beforeAll(async () => {
  root = fs.mkdtempSync(path.join(os.tmpdir(), 'code-samples-render-'));
  fs.cpSync('test/fixtures/render', root, { recursive: true });
  writeFiles(root, { 'highlights.json': '{ "render": { "colors": "highlights" } }' });
  const cli = path.resolve('dist/cli/main.js');
  execFileSync(process.execPath, [cli, 'render', '-o', 'spans'], { cwd: root, stdio: 'pipe' });
  execFileSync(process.execPath, [cli, 'render', '-o', 'highlights', '-c', 'highlights.json'], {
    cwd: root,
    stdio: 'pipe',
  });
  server = http.createServer(({ url }, response) => {
    const file = path.join(root, url!);
    if (!fs.existsSync(file)) return response.writeHead(204).end();
    response.writeHead(200, { 'content-type': TYPES[path.extname(file)], 'content-security-policy': POLICY });
    response.end(fs.readFileSync(file));
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  browser = await launchBrowser();
});

afterAll(async () => {
  await browser?.close();
  server?.close();
  fs.rmSync(root, { recursive: true, force: true });
});

/** A page that fails its test on any error, a breach of the policy included. */
async function open(options: BrowserContextOptions = {}, file = 'spans/tour.html') {
  const context = await browser.newContext({ permissions: ['clipboard-read', 'clipboard-write'], ...options });
  const page = await context.newPage();
  const errors: string[] = [];
  page.on('pageerror', (error) => errors.push(error.message));
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  onTestFinished(async () => {
    await context.close();
    expect(errors).toEqual([]);
  });
  await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/${file}`);
  return page;
}

const token = (page: Page, text: string) => page.locator('[data-h]').getByText(text, { exact: true }).first();
const popup = (page: Page) => page.getByRole('tooltip');
const clipboard = (page: Page) => page.evaluate(() => navigator.clipboard.readText());
const focused = (page: Page) => page.evaluate(() => document.activeElement!.textContent);
const colorOf = (page: Page) =>
  page
    .locator('.line > span')
    .first()
    .evaluate((node) => getComputedStyle(node).color);

test('the mouse opens a popup, may enter it, and closes it by leaving', async () => {
  const page = await open();
  await token(page, 'total').hover();
  expect(await popup(page).locator('pre').textContent()).toBe('function total(items: readonly Item[]): number');
  await popup(page).hover();
  expect(await popup(page).locator('strong').textContent()).toBe('prices');
  await page.getByRole('heading').hover();
  await popup(page).waitFor({ state: 'detached' });
});

test('the code is one tab stop, with arrows inside it', async () => {
  const page = await open();
  await page.locator('.cs-copy').first().focus();
  for (const key of ['Tab', 'ArrowRight', 'ArrowRight']) await page.keyboard.press(key);
  expect(await focused(page)).toBe('name');
  expect(await page.locator(':focus').getAttribute('aria-describedby')).toBe(await popup(page).getAttribute('id'));
  await page.keyboard.press('ArrowDown');
  expect(await popup(page).textContent()).toMatch(/^const basket/);
  await page.keyboard.press('Escape');
  expect(await popup(page).count()).toBe(0);
  await page.keyboard.press('Tab');
  expect(await page.locator('.code-block').nth(1).locator(':focus').count()).toBe(1);
});

const stop = (page: Page) =>
  page.evaluate(() => {
    const active = document.activeElement as HTMLElement;
    const blocks = [...document.querySelectorAll('.code-block')];
    return `${blocks.indexOf(active.closest('.code-block')!)} ${active.title || active.localName}`;
  });

async function stopsAfter(page: Page, ...keys: string[]) {
  const stops: string[] = [];
  for (const key of keys) {
    await page.keyboard.press(key);
    stops.push(await stop(page));
  }
  return stops;
}

test('a whole block is one tab stop, in both directions', async () => {
  const page = await open();
  expect(await stopsAfter(page, 'Tab', 'Tab', 'ArrowRight', 'Shift+Tab')).toEqual([
    '0 pre',
    '1 pre',
    '1 span',
    '0 pre',
  ]);
});

test('Up leads from the code to the buttons, as a key cap shows', async () => {
  const page = await open();
  const cap = () =>
    page
      .locator('.cs-tools')
      .first()
      .evaluate((tools) => getComputedStyle(tools, '::after').content);
  expect(await cap()).toBe('none');
  const copyButton = () => page.locator('.cs-copy').first().boundingBox();
  const before = await copyButton();
  await page.keyboard.press('Tab');
  expect(await cap()).toContain('↑');
  expect(await copyButton()).toEqual(before);
  expect(await stopsAfter(page, 'ArrowRight', 'ArrowUp', 'ArrowLeft', 'Home', 'Enter', 'End', 'ArrowDown')).toEqual([
    '0 span',
    '0 Copy',
    '0 Open in the Playground',
    '0 Show JavaScript',
    '0 Show TypeScript',
    '0 Copy',
    '0 pre',
  ]);
  expect(await page.locator('.cs-javascript :focus').count()).toBe(1);
  await stopsAfter(page, 'ArrowUp', 'Enter');
  await expect.poll(() => clipboard(page)).toBe(CODE);
  expect(await page.getByRole('toolbar').count()).toBe(1);
});

test('arrows scroll to the end of a long line before they leave it', async () => {
  const page = await open({ viewport: { width: 340, height: 600 } }, 'spans/wide.html');
  await stopsAfter(page, 'Tab', 'ArrowRight', 'ArrowRight');
  expect(await focused(page)).toBe('long');
  expect(
    await page
      .locator('pre')
      .first()
      .evaluate((pre) => pre.scrollLeft),
  ).toBeGreaterThan(200);
  for (let presses = 0; presses < 5 && (await focused(page)) === 'long'; presses++)
    await stopsAfter(page, 'ArrowRight');
  expect(await focused(page)).toBe('next');
});

test('a query points at its token past wide characters and in scrolled code, and stays in view', async () => {
  const page = await open({ viewport: { width: 340, height: 600 } }, 'spans/wide.html');
  for (const [index, name] of ['near', 'far'].entries()) {
    const note = page.locator('.cs-query').nth(index);
    for (const left of [0, 1000]) {
      await note.evaluate((node, to) => node.closest('pre')!.scrollTo(to, 0), left);
      const arrow = await note.evaluate((node) => {
        const style = getComputedStyle(node, '::after');
        return node.getBoundingClientRect().left + parseFloat(style.left) + parseFloat(style.width);
      });
      expect(arrow).toBeCloseTo((await token(page, name).boundingBox())!.x, 0);
      const { x, width } = (await note.locator('> span').boundingBox())!;
      expect(Math.min(x, 340 - x - width)).toBeGreaterThan(0);
    }
  }
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(340);
});

test('on a phone a tap opens a popup that fits the screen, and another closes it', async () => {
  const page = await open({ viewport: { width: 340, height: 600 }, hasTouch: true, isMobile: true });
  await token(page, 'aNameFarToTheRightOfANarrowScreen').tap();
  const box = (await popup(page).boundingBox())!;
  expect(Math.min(box.x, box.y, 340 - box.x - box.width, 600 - box.y - box.height)).toBeGreaterThanOrEqual(0);
  const corner = [box.x + 8, box.y + box.height - 8];
  expect(await page.evaluate(([x, y]) => Boolean(document.elementFromPoint(x, y)!.closest('.cs-popup')), corner)).toBe(
    true,
  );
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(340);
  expect((await page.locator('figcaption').first().boundingBox())!.height).toBeLessThan(48);
  await token(page, 'aNameFarToTheRightOfANarrowScreen').tap();
  await popup(page).waitFor({ state: 'detached' });
});

test('the button and a selection both copy exactly the code', async () => {
  const page = await open();
  await page.getByRole('button', { name: 'Copy' }).first().click();
  await page.getByRole('status').getByText('Copied').waitFor();
  expect(await clipboard(page)).toBe(CODE);

  await page.evaluate(() => navigator.clipboard.writeText(''));
  await token(page, 'total').hover();
  await popup(page).waitFor();
  await page
    .locator('pre')
    .first()
    .evaluate((pre) => getSelection()!.selectAllChildren(pre));
  await page.keyboard.press('ControlOrMeta+C');
  await expect.poll(() => clipboard(page)).toBe(CODE);
});

test('cut code shows on request', async () => {
  const page = await open();
  await page.getByRole('button', { name: 'Show hidden code' }).click();
  expect(await page.locator('pre:visible').first().textContent()).toMatch(/^interface Item[^]*console\.log/);
  expect(await page.locator('.cs-full').textContent()).toContain(`}\n${CODE.split('\n')[0]}\n\n`);
});

test('the choice of JavaScript holds on the next page', async () => {
  const page = await open();
  await page.getByRole('button', { name: 'Show JavaScript' }).click();
  await page.goto(page.url().replace('tour', 'guide'));
  expect(await page.locator('pre:visible').allTextContents()).toEqual(['let size = 1;']);
  expect(await page.locator('.cs-callout:visible').getAttribute('data-number')).toBe('1');
  await page.getByRole('button', { name: 'Show TypeScript' }).click();
  expect(await page.locator('pre:visible').allTextContents()).toEqual(['let size: number = 1;']);
  expect(await page.locator('.cs-callout:visible').getAttribute('data-number')).toBe('1');
});

test("colours follow the system, a site's switch wins, and print is light", async () => {
  const page = await open();
  const light = await colorOf(page);
  await page.emulateMedia({ colorScheme: 'dark' });
  const dark = await colorOf(page);
  expect(dark).not.toBe(light);
  await page.evaluate(() => (document.documentElement.dataset.theme = 'light'));
  expect(await colorOf(page)).toBe(light);
  await page.emulateMedia({ colorScheme: 'light' });
  await page.evaluate(() => (document.documentElement.dataset.theme = 'dark'));
  expect(await colorOf(page)).toBe(dark);
  await page.emulateMedia({ media: 'print' });
  expect(await colorOf(page)).toBe(light);
});

test.each(['light', 'dark'] as const)('axe finds nothing in the %s scheme, with a popup open', async (colorScheme) => {
  const page = await open({ colorScheme, bypassCSP: true });
  await token(page, 'total').hover();
  await popup(page).waitFor();
  expect(await axeViolations(page)).toEqual([]);
});

test('with scripts off, notes show and buttons do not', async () => {
  const page = await open({ javaScriptEnabled: false });
  const text = await page.locator('.code-block').first().innerText();
  expect(text).toMatch(/const basket: \{[^]*Type 'string' is not assignable[^]*450/);
  expect(await page.locator('button:visible').count()).toBe(0);
  await page.keyboard.press('Tab');
  expect(await page.locator(':focus').getAttribute('title')).toBe('Open in the Playground');
});

test('markup in code, titles, doc comments and messages stays text', async () => {
  const page = await open();
  await token(page, 'text').hover();
  expect(await popup(page).textContent()).toContain('<img src=x onerror=alert(1)>');
  expect(await popup(page).locator('a').allTextContents()).toEqual(['good']);
  expect(await page.locator('figcaption').last().textContent()).toBe('</script><img src=x onerror=alert(1)>');
  expect(await page.locator('img, body script, [href^="javascript"]').count()).toBe(0);
});

test('highlights colour the right text with no token spans, also in a block that arrives later', async () => {
  const page = await open({}, 'highlights/tour.html');
  const name = await (
    await open()
  )
    .locator('.line > span')
    .first()
    .evaluate((node) => node.classList[0]);
  const colored = () =>
    page.evaluate((key) => [...CSS.highlights.get(key)!].map((range) => String(range).trim()), `cs-${name}`);
  const before = await colored();
  expect(before.slice(0, 2)).toEqual(['const', '=']);
  expect(await page.locator(`.line .${name}`).count()).toBe(0);

  await page.locator('main').evaluate((main) => main.replaceWith(main.cloneNode(true)));
  await expect.poll(colored).toEqual(before);
  await token(page, 'total').hover();
  expect(await popup(page).textContent()).toContain('function total');
});

test('with highlights too, lines out of focus lose their colours', async () => {
  const name = await token(await open({}, 'spans/wide.html'), 'long').evaluate((node) => node.classList[0]);
  const page = await open({}, 'highlights/wide.html');
  const colors = await page
    .locator('.has-focused .line')
    .evaluateAll(
      (lines, key) => lines.map((line) => getComputedStyle(line, key).color === getComputedStyle(line).color),
      `::highlight(cs-${name})`,
    );
  expect(colors).toEqual([true, false]);
});
