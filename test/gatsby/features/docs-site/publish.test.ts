import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import remarkMath from 'remark-math';
import { expect, test } from 'vitest';
import { imageSizesOf } from '../../../../src/gatsby/features/docs-site/content/image-sizes.js';
import { finishPage } from '../../../../src/gatsby/features/docs-site/content/finish.js';
import { parseHtml } from '../../../../src/core/documents/readers/html/read.js';
import { lastUpdatedOf } from '../../../../src/gatsby/features/docs-site/last-updated.js';
import { markdownOf } from '../../../../src/gatsby/features/docs-site/extra-files/to-markdown.js';
import { addFiles, removeWrittenFiles } from '../../../../src/gatsby/features/docs-site/extra-files/written-files.js';
import { serialize } from '../../../../src/output/html/serialize.js';
import { checkSite } from '../../../support/docs-site.js';
import { project, writeFiles } from '../../../support/project.js';

test('redirects come from the options and from pages, and hide no page', async () => {
  const root = project({
    'docs/a.md': '---\nredirect_from: [/old, ../gone.html, /b/]\n---',
    'docs/b.adoc': '= B\n:redirect_from: was-b',
    'docs/c.md': '---\ndraft: true\nredirect_from: /secret/\n---',
  });
  const { redirects, documents } = await checkSite(root, { redirects: { '/x': 'https://x.example/', '/b': '/a/' } });
  expect(redirects.map(({ from, to }) => `${from} ${to}`)).toEqual([
    '/x/ https://x.example/',
    '/old/ /a/',
    '/gone.html /a/',
    '/was-b/ /b/',
  ]);
  expect(documents.flatMap(({ problems }) => problems.map(({ file, message }) => `${file} ${message}`))).toEqual([
    'docs/a.md /b/ leads to docs/b.adoc already. Remove it from "redirect_from".',
    'docs/b.adoc This page has the route /b/, so "site.redirects" cannot redirect it. Remove one of them.',
  ]);
});

test("a hero's links are checked, and only a landing page has a hero", async () => {
  const root = project({
    'docs/a.md': '---\ntemplate: splash\nhero:\n  actions:\n    - { text: Go, link: absent.md }\n---',
    'docs/b.md': '---\nlayout: post\nhero: picture.png\n---',
  });
  const { failures, pages } = await checkSite(root);
  expect(failures).toEqual([expect.stringContaining('docs/a.md:5:25 broken-link')]);
  expect(pages.map(({ hero }) => hero)).toEqual([{ actions: [{ label: 'Go', url: 'absent.md' }] }, undefined]);
});

test("the syntax of a site's plugin holds in an outline, also after a cached run without it", async () => {
  const root = project({ 'docs/a.mdx': '$\\frac{a b}{\\pi}$\n\n## Below\n\n[a](#below)', 'docs/b.md': '$[a](b.png)$' });
  expect((await checkSite(root)).failures).toHaveLength(2);
  expect((await checkSite(root, { remarkPlugins: [remarkMath] })).failures).toEqual([]);
});

test('a document has the date of its last commit, unless a shallow clone cannot know it', async () => {
  const root = project({ 'docs/old ü.md': '', 'docs/new.md': '' });
  const git = (date: string, ...args: string[]) =>
    execFileSync('git', ['-c', 'user.name=Test', '-c', 'user.email=test@example.invalid', ...args], {
      cwd: root,
      stdio: 'pipe',
      env: { ...process.env, GIT_COMMITTER_DATE: `${date}T23:30:00-05:00` },
    });
  const datesIn = async (folder: string) => {
    const docs = path.join(root, folder);
    const dates = await lastUpdatedOf([{ docs, isCheckout: false }]);
    return Object.fromEntries([...dates].map(([file, date]) => [path.relative(docs, file), date]));
  };
  git('2020-01-01', 'init');
  expect(await datesIn('docs')).toEqual({});
  for (const date of ['2020-01-01', '2021-02-02', '2022-03-03']) {
    writeFiles(root, { 'docs/new.md': date });
    git(date, 'add', 'docs');
    git(date, 'commit', '--no-gpg-sign', '--message=Change');
  }
  expect(await datesIn('docs')).toEqual({ 'new.md': '2022-03-03', 'old ü.md': '2020-01-01' });
  git('2022-03-03', 'clone', '--depth=2', pathToFileURL(root).href, 'shallow');
  expect(await datesIn('shallow/docs')).toEqual({ 'new.md': '2022-03-03' });
});

test('images get their sizes, unless they have none or the author gave one', () => {
  const root = project({
    'static/a b.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="30" height="20"/>',
    'static/fluid.svg': '<svg viewBox="0 0 3 2" stroke-width="2"/>',
    'static/broken.png': 'text',
    'dot.gif': 'GIF89a\x05\x00\x07\x00',
  });
  const urls = ['/a%20b.svg', '/fluid.svg', '/broken.png', '/absent.png', '/static/docs/1/dot.gif'];
  const sizes = imageSizesOf(urls, new Map([[urls[4]!, path.join(root, 'dot.gif')]]), root);
  expect(sizes).toEqual({ [urls[0]!]: { width: 30, height: 20 }, [urls[4]!]: { width: 5, height: 7 } });

  const tree = parseHtml('<img src="dot.gif"><img src="dot.gif" height="70">');
  finishPage(tree, { 'dot.gif': urls[4]! }, '/prefix', sizes);
  expect(serialize(tree).match(/(width|height)="\d+"/g)).toEqual(['width="5"', 'height="7"', 'height="70"']);
});

test.each([
  ['sentences in three columns', ['A name that is long', 'A type that is long too', 'Words '.repeat(12)], true],
  ['a word beside a sentence', ['Name', 'Words '.repeat(12)], false],
  ['a phrase beside a sentence', ['A phrase of several words', 'Words '.repeat(12)], true],
  ['two words beside a sentence', ['references?', 'string[]', 'Words '.repeat(12)], true],
  ['many numbers', Array<string>(12).fill('1000'), false],
])('a table of %s is marked for a phone: %#', (_, cells, stacks) => {
  const row = (tag: string, texts: string[]) => `<tr>${texts.map((text) => `<${tag}>${text}</${tag}>`).join('')}</tr>`;
  const tree = parseHtml(
    `<table>${row(
      'th',
      cells.map(() => 'Head'),
    )}${row('td', cells)}</table>`,
  );
  finishPage(tree, {}, '');
  expect(serialize(tree).includes('data-column="Head"')).toBe(stacks);
});

test.each([
  [
    '<h2>A<a class="docs-anchor" href="#a"></a></h2><!-- aside --><a href="/b/">b</a>',
    '## A\n\n[b](https://a.example/b/)',
  ],
  ['<div class="docs-aside"><p>Tip</p><p>a</p></div>', '> Tip\n>\n> a'],
  [
    '<figure class="code-block" data-lang="ts"><figcaption>a.ts</figcaption><div class="cs-tools">Copy</div><pre><code>' +
      '<span class="line diff remove">old;\n</span><span class="line">a &lt; b;\n</span><span class="cs-note">Error 1</span>' +
      '</code></pre><div class="cs-output"><b>Output</b><samp>1</samp></div></figure>',
    '```ts title="a.ts"\na < b;\n// Error 1\n```\n\n```output\n1\n```',
  ],
  ['<pre><div class="mermaid">graph LR\n</div></pre>', '```mermaid\ngraph LR\n```'],
  ['<p><math><semantics><mi>x</mi><annotation>x_1</annotation></semantics></math></p>', '$x_1$'],
])('the Markdown copy of %s', (html, expected) => {
  expect(markdownOf(`<nav>Menu</nav><article>${html}</article>`, 'https://a.example')).toBe(`${expected}\n`);
});

test("the next build removes the files that one added, and never the site's own", async () => {
  const root = project({ 'llms.txt': 'Own' });
  await addFiles(root, new Map(Object.entries({ '/llms.txt': 'Ours', '/guide/a.md': 'A' })));
  expect(fs.readFileSync(path.join(root, 'guide/a.md'), 'utf8')).toBe('A');
  removeWrittenFiles(root);
  expect(fs.existsSync(path.join(root, 'guide/a.md'))).toBe(false);
  expect(fs.readFileSync(path.join(root, 'llms.txt'), 'utf8')).toBe('Own');
});
