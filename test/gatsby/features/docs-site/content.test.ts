import path from 'node:path';
import { expect, test } from 'vitest';
import { renderContent } from '../../../../src/gatsby/features/docs-site/content/content.js';
import { withHeadingsOfParts } from '../../../../src/gatsby/features/docs-site/content/parts.js';
import { openSite } from '../../../../src/gatsby/state/site.js';
import { checkSite } from '../../../support/docs-site.js';
import { project } from '../../../support/project.js';

/** The content of the site's first page, or of one of its parts. */
async function render(files: Record<string, string>, part?: string) {
  const root = project(files);
  const { pages, documents, languages, failures } = await checkSite(root);
  expect(failures).toEqual([]);
  await openSite(root, { site: {} }, '/prefix');
  const [page] = pages;
  const content = await renderContent({
    result: documents.find(({ document }) => document.file === (part ?? page.file))!,
    urls: part ? page.partUrls[part] : page.urls,
    title: page.title,
    titles: page.titles,
    labels: languages[0].labels,
    demos: [],
    isPart: !!part,
    moduleOf: (file) => `module:${path.basename(file)}`,
  });
  return { ...content, root, page };
}

test('a Markdown part keeps its HTML, with links that lead to pages', async () => {
  const files = { 'docs/a.mdx': "import P from './_p/p.md';", 'docs/_p/p.md': '<kbd>K</kbd> <a href="../a.mdx">a</a>' };
  const { module } = await render(files, 'docs/_p/p.md');
  expect(module).toContain('_components.kbd');
  expect(module).toContain('href: "/prefix/a/"');
  expect(module).toContain('mdx-provider.js');
});

test("a part's headings stand where it is shown", async () => {
  const { headings, parts, root } = await render({
    'docs/a.mdx': "import P from './_p.mdx';\n\n# Title\n\n## One\n\n<P />\n\n## Three",
    'docs/_p.mdx': '',
  });
  const ofParts = new Map([[path.join(root, 'docs/_p.mdx'), [{ depth: 2, text: 'Two', id: 'two' }]]]);
  expect(withHeadingsOfParts(headings, parts, ofParts).map(({ id }) => id)).toEqual(['one', 'two', 'three']);
});

test('paths in require() and import() start from the document', async () => {
  const { module, root } = await render({
    'docs/a.mdx': "export const load = () => import('./b.js');\n\n<img src={require('./c.png').default} />",
  });
  expect(module).toContain(`import(${JSON.stringify(path.join(root, 'docs/b.js'))})`);
  expect(module).toContain(`require(${JSON.stringify(path.join(root, 'docs/c.png'))})`);
});

test('each image of a srcset, and a poster, is published', async () => {
  const { html, page } = await render({
    'docs/a.md': '<img srcset="b.png, c.png 2x"><video poster="b.png"></video>',
    'docs/b.png': 'b',
    'docs/c.png': 'c',
  });
  const [b, c] = ['b.png', 'c.png'].map((name) => `/prefix${page.urls[name]}`);
  expect(html).toContain(`srcset="${b}, ${c} 2x"`);
  expect(html).toContain(`poster="${b}"`);
});

test.each([
  ['::: code-group\na\n:::', '<div><p>a</p></div>'],
  [':::steps\n1. a\n:::', '<div class="docs-steps"><ol>'],
  ['::::tabs\n:::tab A\na\n:::\n::::', '<p class="cs-tab-label"><b>A</b></p>\n<p>a</p>'],
  ['::: code-group\n```text [A]\na\n```\n:::', 'tabindex="0">A</button>'],
  ['::: details See [more]\na\n:::', '<details><summary>See [more]</summary><p>a</p></details>'],
  ['::: TIP\na\n:::', '<div class="docs-aside tip" role="note"><p class="docs-aside-title">Tip</p><p>a</p></div>'],
  ['::: tip In `v2` {#own}\n[a](#own)\n:::', 'id="own"><p class="docs-aside-title">In <code>v2</code></p>'],
  ['> [!WARNING] Mind *this*\n> a', '<p class="docs-aside-title">Mind <em>this</em></p>\n<p>a</p>'],
  ['> [!NOTE]\n> *a* b', '<p class="docs-aside-title">Note</p>\n<p><em>a</em> b</p>'],
  ['> [!OTHER]\n> a', '<blockquote>\n<p>[!OTHER]\na</p>'],
])('the container %j', async (text, expected) => {
  expect((await render({ 'docs/a.md': text })).html).toContain(expected);
});

test.each([
  ['---\ntitle: A\n---\n<!-- x -->\n# B\n## C', 'b', ['c']],
  ['---\ntitle: A\n---\nText.\n# B\n## C', null, ['b', 'c']],
  ['Text.\n# B ![badge](https://example.com/b.svg)\n## C', 'b', ['c']],
  ['> # B\n\n## C', 'b', ['c']],
])('the title takes the place of no other heading in %j', async (text, titleId, ids) => {
  const content = await render({ 'docs/a.md': text });
  const shown = [...content.html!.matchAll(/<h\d id="(.+?)"/g)].map(([, id]) => id);
  expect([content.titleId, shown]).toEqual([titleId, ids]);
});

test('cells and code that need room in a table are marked', async () => {
  const cells = ['`undefined`', `\`${'a'.repeat(21)}\``, 'word '.repeat(12).trim()];
  const { html } = await render({ 'docs/a.md': `a | b | c\n--|--|--\n${cells.join(' | ')}` });
  expect(html!.match(/<(table|td|code)[^>]*>/g)).toEqual([
    '<table tabindex="0" data-stacks="">',
    '<td data-column="a">',
    '<code>',
    '<td data-length="phrase" data-column="b">',
    '<code data-long="">',
    '<td data-length="sentence" data-column="c">',
  ]);
});

test.each([
  ['`--force`', '<code data-short="">'],
  ['`run: false`', '<code data-short="">'],
  ['`npx code-samples check --all`', '<code>'],
  ['```text\na b\n```', '<code>'],
])('where the code in %j may break', async (text, tag) => {
  expect((await render({ 'docs/a.md': text })).html!.match(/<code[^>]*>/g)).toEqual([tag]);
});

test('AsciiDoc needs no icon font, repeats no contents, and names the page of a bare xref', async () => {
  const { html } = await render({
    'docs/a.adoc':
      '= A\n:toc:\n:icons: font\n\n== One\n\nTIP: xref:b.adoc#_two[] xref:b.adoc[own]\n\n* [x] done\n\n[horizontal]\nc:: d',
    'docs/b.adoc': '= The other\n\n== Two',
  });
  expect(html).toContain('<div class="title">Tip</div>');
  expect(html).toContain('✓ done');
  expect(html).toContain('<a href="/prefix/b/#_two">The other</a> <a href="/prefix/b/">own</a>');
  expect(html).not.toMatch(/toctitle|<table tabindex/);
});

test('an MDX heading may have its own id, and a link may lead to a footnote', async () => {
  const text =
    '## One {#first}\n\n[a](#first) [b](#user-content-fn-n) {1 + 1}[^n]\n\n[^n]: Note.\n\n:::details\nMore.\n:::';
  const { headings, module } = await render({ 'docs/a.mdx': text });
  expect(headings).toEqual([{ depth: 2, text: 'One', id: 'first' }]);
  for (const part of ['id: "user-content-fn-n"', '1 + 1', '"Details"']) expect(module).toContain(part);
});

test('a `showSource` comment shows a container as it was typed, above the result', async () => {
  const { html } = await render({ 'docs/a.md': '<!-- showSource -->\n::::tabs\n::: tab A\na\n:::\n::::\n\nText' });
  const [, source, result] = /<pre.*?>([^]*?)<\/pre>([^]*)/.exec(html!)!;
  expect(source!.replace(/<.*?>/g, '')).toBe('::::tabs\n::: tab A\na\n:::\n::::');
  expect(result).toContain('role="tablist"');
});

test('a Markdown part shows the source of an embed line, then the file', async () => {
  const files = {
    'docs/a.mdx': "import P from './_p.md';",
    'docs/_p.md': '<!-- showSource -->\n<<< @/b.txt [B]',
    'docs/b.txt': 'Embedded',
  };
  expect((await render(files, 'docs/_p.md')).module).toMatch(/cs-source.*@\/b\.txt[^]*Embedded/);
});
