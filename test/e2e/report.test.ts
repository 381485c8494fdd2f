import fs from 'node:fs';
import path from 'node:path';
import type { Browser } from 'playwright-core';
import { globSync } from 'tinyglobby';
import { afterAll, beforeAll, expect, inject, test } from 'vitest';
import { axeViolations, launchBrowser } from '../support/e2e/browser.js';
import { deadLinks } from '../support/e2e/crawl.js';
import { PRIVATE, publishedWith } from '../support/e2e/published.js';
import { pageData } from '../support/e2e/site.js';

const { root, url, output } = inject('sharedSite');
const read = (file: string) => fs.readFileSync(path.join(root, file), 'utf8');
let browser: Browser;
beforeAll(async () => void (browser = await launchBrowser()));
afterAll(() => browser.close());

test('with failOnError off, the build finishes and still lists its failures', () => {
  expect(output).toContain('docs/broken.md:4:7 error unexpected-error');
  expect(output).toContain('docs/broken.md:12:6 error bad-directive');
});

test('the build has no warning about a stylesheet', () => {
  expect(output).not.toMatch(/autoprefixer|postcss|mini-css-extract/);
});

test('samples are children of their files, and can be filtered and sorted', () => {
  const { allCodeSample, drafts, failed, codeSampleSummary } = pageData(root, 'index').data;
  const file = { internal: { type: 'File' } };
  expect(allCodeSample.nodes).toEqual(
    expect.arrayContaining([
      { file: 'docs/book.adoc', line: 7, status: 'PASSED', section: 'Sizes', parent: file },
      { file: 'docs/broken.md', line: 4, status: 'FAILED', section: 'Broken', parent: file },
      { file: 'docs/guide.mdx', line: 8, status: 'PASSED', section: 'Guide', parent: file },
      { file: 'docs/plain.md', line: 14, status: 'SKIPPED', section: 'Plain', parent: file },
    ]),
  );
  expect(codeSampleSummary).toMatchObject({
    total: allCodeSample.nodes.length + drafts.totalCount,
    failed: failed.totalCount,
  });
  expect(pageData(root, 'guide').data.file.childMdx.codeSamples).toEqual([{ status: 'PASSED' }]);
  expect(read('src/gatsby-types.d.ts')).toContain('type CodeSampleStatus');
});

test('the log, GraphQL and the report page give the same counts', async () => {
  const { total, passed, failed, skipped, problemCounts } = pageData(root, 'index').data.codeSampleSummary;
  expect(output).toContain(`Code samples: ${failed} samples failed`);
  expect(output).toContain(`${total} samples: ${failed} failed, ${passed} passed, ${skipped} skipped`);
  const page = await browser.newPage();
  await page.goto(`${url}/code-samples/`);
  expect(await page.locator('h1').textContent()).toContain(`${failed} samples failed`);
  expect(await page.locator('.code-samples-totals button').allTextContents()).toEqual([
    `${failed} Failed`,
    `${passed} Passed`,
    `${skipped} Skipped`,
  ]);
  expect(await page.locator('header').textContent()).toContain(`${problemCounts.possibleErrors} possible error`);
  expect(await page.getByRole('status').textContent()).toContain(`of ${total} samples`);
});

test('drafts and hidden samples fail the gate, and are nowhere in public/', () => {
  expect(output).toContain('docs/unannounced.md:8:30 error unexpected-error');
  expect(output).toContain('docs/remarks.mdx:5:7 error unexpected-error');
  expect(publishedWith(root, /The end\./)).toContainEqual(expect.stringMatching(/\.js\.map: /));
  expect(publishedWith(root, PRIVATE)).toEqual([]);
});

test('blocks that were not checked are counted in GraphQL and on the report page', async () => {
  const { unchecked } = pageData(root, 'index').data.codeSampleSummary;
  expect(unchecked).toContainEqual({ lang: 'mermaid', count: 2 });
  const page = await browser.newPage();
  await page.goto(`${url}/code-samples/`);
  expect(await page.locator('.code-samples-unchecked li').allTextContents()).toEqual(
    unchecked.map(({ lang, count }: any) => `${count} ${lang}`),
  );
});

test('inferred samples say what was guessed: in the log, in GraphQL, on their page and on the report page', async () => {
  const totals = 'Inferred: 2 checked whole, 2 with supplied context, 1 with assumed names';
  expect(output).toContain(totals);
  expect(output).toContain('1 possible error is not shown.');
  expect(output).not.toContain('warning possible-error');

  const { inferred, codeSampleSummary } = pageData(root, 'index').data;
  expect(codeSampleSummary.inferred).toEqual({ whole: 2, supplied: 2, assumed: 1, withoutTypes: 1 });
  expect(inferred.nodes[2]).toEqual({
    status: 'PASSED',
    assumed: ['shop'],
    inference: {
      context: 'ASSUMED',
      checksTypes: true,
      readings: [],
      names: [{ name: 'label', origin: 'PAGE', module: '../lib/label', file: 'docs/inferred.md', line: 9 }],
    },
  });

  const page = await browser.newPage();
  await page.goto(`${url}/inferred/`);
  const labels = await page
    .locator('[data-checked]')
    .evaluateAll((all) => all.map((each) => `${each.dataset.label}: ${each.title}`));
  expect(labels).toEqual([
    expect.stringMatching(/^TypeScript [\d.]+: .* were added$/),
    expect.stringMatching(/^Partly checked: .*: shop$/),
    expect.stringMatching(/^Partly checked: .* As JavaScript/),
  ]);

  await page.goto(`${url}/code-samples/?file=docs/inferred.md`);
  const rows = page.locator('.code-samples-row');
  await expect.poll(() => rows.count(), { timeout: 30_000 }).toBe(5);
  expect(await page.locator('header').textContent()).toContain(totals);
  expect([await rows.first().getAttribute('data-status'), await rows.first().getAttribute('open')]).toEqual([
    'possible',
    null,
  ]);
  await rows.first().locator('summary').click();
  expect(await rows.first().locator('.code-samples-reason').textContent()).toMatch(/^Reason: [a-z-]+\. \S+ /);
  await rows.first().locator('summary').click();
  await rows.filter({ hasText: 'inferred.md:17' }).locator('summary').click();
  await expect
    .poll(() => page.locator('[open] .code-samples-guesses li').allTextContents())
    .toEqual(['label imported from "../lib/label" on this page at docs/inferred.md:9', 'shop assumed to be any']);
});

test('costly fields resolve in query workers', () => {
  const { twoslash, html, javascript } = pageData(root, 'index').data.codeSample;
  expect(twoslash.queries[0].text).toBe('const greeting: string');
  expect(html).toContain('greeting');
  expect(javascript).toMatch(/^const greeting = ['"]hello['"];/);
});

test.each(['guide', 'plain', 'book'])('the blocks of %s are rendered with no set-up', (name) => {
  expect(read(`public/${name}/index.html`)).toContain('const size: number');
});

test('production bundles hold no status indicator, and no link is dead', () => {
  const bundles = globSync('public/*.{js,css}', { cwd: root });
  expect(bundles.length).toBeGreaterThan(3);
  expect(bundles.filter((file) => /code-samples-indicator|__code-samples|open-stack-frame/.test(read(file)))).toEqual(
    [],
  );
  expect(deadLinks(root, '/prefix')).toEqual([]);
});

test('the report puts failures first, keeps filters in the URL and loads code on demand', async () => {
  const page = await browser.newPage();
  const rows = page.locator('.code-samples-row');
  await page.goto(`${url}/code-samples/?rule=bad-directive`);
  await expect
    .poll(() => rows.locator('summary code').allTextContents(), { timeout: 30_000 })
    .toEqual(['docs/broken.md:12']);

  await page.getByRole('button', { name: 'Clear' }).click();
  expect(await rows.first().getAttribute('data-status')).toBe('failed');
  expect(await page.locator('[data-shadowed] pre').allTextContents()).toContainEqual(
    expect.stringContaining('<img src=x'),
  );
  expect(await page.locator('main img').count()).toBe(0);
  expect(await page.locator('.code-samples-causes').textContent()).toContain('(first, second)');

  await page.locator('select[name=file]').selectOption('docs/guide.mdx');
  expect(new URL(page.url()).search).toBe('?file=docs%2Fguide.mdx');
  await rows.locator('summary').click();
  expect(await rows.locator('pre').textContent()).toContain('size * 2');
  expect(await rows.getByRole('link').getAttribute('href')).toContain('typescriptlang.org/play');
});

test.each([
  ['light', 1200],
  ['dark', 360],
] as const)(
  'the report is accessible amid the styles of its host, and fits in %s at %i pixels',
  async (colorScheme, width) => {
    const page = await browser.newPage({ colorScheme, viewport: { width, height: 800 } });
    await page.goto(`${url}/code-samples/`);
    expect(await axeViolations(page)).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
  },
);
