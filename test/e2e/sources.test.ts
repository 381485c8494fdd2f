// What the shared site takes from elsewhere, and its blocks in a browser.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { expect, inject, onTestFinished, test } from 'vitest';
import { launchBrowser } from '../support/e2e/browser.js';
import { pageData } from '../support/e2e/site.js';

const { root, url, output } = inject('sharedSite');
const read = (file: string) => fs.readFileSync(path.join(root, file), 'utf8');

test('the build has no warning of its own', () => {
  expect(output).not.toMatch(/build dependencies|generated no Gatsby nodes/);
});

test('a page shows an embed with hovers, and a capture', () => {
  const html = read('public/parts/index.html');
  expect(html).toContain('const greeting: ');
  expect(html).toContain('Hello, Ada');
  expect(html).toMatch(/<code><span class="line"><span[^>]*>const<\/span> <span[^>]*>greeting</);
});

test("a diagram is left to the site's own plugins", () => {
  for (const name of ['guide', 'plain']) {
    expect(read(`public/${name}/index.html`)).toContain('<pre><code class="language-mermaid">graph TD');
  }
});

test("a CMS node is checked and not run, and rendered with the site's plugins", () => {
  const { html, htmlAst, tableOfContents, context, codeSamples } = pageData(root, 'sources').data.cmsPost
    .childHtmlRehype;
  expect(codeSamples).toEqual([
    { file: 'CmsPost.hello.html', line: 3, status: 'PASSED', run: 'NONE' },
    { file: 'CmsPost.hello.html', line: 5, status: 'PASSED', run: 'OFF' },
  ]);
  expect(html).toMatch(/<hr class="marked">[^]*data-transformed[^]*const sizes: number\[\]/);
  expect(htmlAst.children[0]).toMatchObject({ tagName: 'h2', properties: { id: 'sizes' } });
  expect(tableOfContents).toEqual([
    { id: 'sizes', heading: 'Sizes', items: [{ id: 'own', heading: 'Deeper', items: [] }] },
  ]);
  expect(context).toEqual({ slug: 'hello' });
});

test('components are found with their attributes and deep children', () => {
  const { boxes, heading } = pageData(root, 'sources').data;
  const attributes = [
    { name: 'kind', value: 'wide' },
    { name: 'size', value: 2 },
    { name: 'open', value: true },
    { name: 'style', value: '{ margin: 0 }' },
  ];
  expect(boxes.nodes).toEqual([
    {
      line: 7,
      content: 'Some text.',
      attributes,
      tree: { component: 'Box', attributes, children: [{ component: 'p', attributes: [], children: ['Some text.'] }] },
      mdx: { file: { relativePath: 'parts.mdx' } },
    },
  ]);
  expect(heading).toEqual({
    noFirst: null,
    first: { content: 'guide' },
    noMatch: null,
    direct: [],
    deep: [{ content: 'guide', attributes: [{ name: 'href', value: '/guide/' }] }],
  });
});

test("hovers work after client-side navigation, under a policy that allows only Gatsby's own inline code", async () => {
  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const errors: string[] = [];
  page.on('console', (message) => /Content Security Policy/.test(message.text()) && errors.push(message.text()));

  // This page of the site has no block, so what it holds inline is Gatsby's.
  const hashesOf = (html: string, pattern: RegExp) =>
    [...html.matchAll(pattern)]
      .map(([, text]) => `'sha256-${createHash('sha256').update(text!).digest('base64')}'`)
      .join(' ');
  const scripts = hashesOf(
    read('public/sources/index.html').replace(/<figure[^]*<\/figure>/, ''),
    /<script[^>]*>([^]*?)<\/script>/g,
  );
  const styles = hashesOf(read('public/index.html'), /(?:<style[^>]*>| style=")((?<=>)[^<]*|[^"]*)/g);
  const policy = `default-src 'self'; script-src 'self' ${scripts}; style-src 'self' 'unsafe-hashes' ${styles}`;
  await page.route(`${url}/sources/`, (route) =>
    route.fulfill({
      body: read('public/sources/index.html'),
      headers: { 'content-type': 'text/html', 'content-security-policy': policy },
    }),
  );

  await page.goto(`${url}/sources/`, { waitUntil: 'networkidle' });
  await page.evaluate(() => Object.assign(window, { isSameLoad: true }));
  await page.getByRole('link', { name: 'Guide' }).click();
  await page.locator('[data-h]').getByText('doubled').hover();
  expect(await page.getByRole('tooltip').textContent()).toBe('const doubled: number');
  expect(await page.evaluate(() => 'isSameLoad' in window)).toBe(true);
  expect(errors).toEqual([]);
});
