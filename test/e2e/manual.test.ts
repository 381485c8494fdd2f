// The manual, built in the checkout as `npm run build` does.
import path from 'node:path';
import { globSync } from 'tinyglobby';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { axeViolations, launchBrowser } from '../support/e2e/browser.js';
import { deadLinks } from '../support/e2e/crawl.js';
import { build, CHECKOUT, serve } from '../support/e2e/site.js';

beforeAll(async () => {
  const { exitCode, output } = await build(CHECKOUT);
  expect(exitCode, output).toBe(0);
});

test('no link or anchor is dead', () => {
  expect(deadLinks(CHECKOUT)).toEqual([]);
});

test('axe finds nothing on any page, in either theme, and each fits a phone', async () => {
  const [server, browser] = await Promise.all([serve(CHECKOUT), launchBrowser()]);
  onTestFinished(async () => void (await Promise.all([browser.close(), server.stop()])));
  const files = globSync(['**/index.html', 'reference/functions/*.html'], { cwd: path.join(CHECKOUT, 'public') });
  expect(files.length).toBeGreaterThan(20);

  const found = [];
  for (const [colorScheme, width] of [
    ['light', 1300],
    ['dark', 360],
  ] as const) {
    const page = await browser.newPage({ colorScheme, viewport: { width, height: 800 } });
    for (const file of files) {
      await page.goto(`${server.url}/${file.replace(/index\.html$/, '')}`);
      found.push(...(await axeViolations(page)).map((violation) => `${file}: ${violation}`));
      if ((await page.evaluate(() => document.documentElement.scrollWidth)) > width) found.push(`${file} is too wide`);
    }
  }
  expect(found).toEqual([]);
});
