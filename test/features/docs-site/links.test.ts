import { expect, test } from 'vitest';
import { checkSite } from '../../support/docs-site.js';
import { project } from '../../support/project.js';

const linksTo = (urls: object) =>
  Object.keys(urls)
    .map((url) => `[a](<${url}>)`)
    .join('\n');

test("a part's links start from its own file, and stay in the reader's language", async () => {
  const { pages, failures, assets } = await checkSite(
    project({
      'NEWS.md': '[a](docs/guide/b.md)',
      'docs/index.mdx': "import A from './_parts/a.mdx';\n\n## Own\n\n<A />",
      'docs/_parts/a.mdx': "import News from '../../NEWS.md';\n\n## Shared\n\n[a](../guide/b.md) [b](#own) ![c](c.png)",
      'docs/_parts/c.png': 'x',
      'docs/guide/b.md': '[a](../index.mdx#shared)',
    }),
    { languages: ['en', 'de'] },
  );
  expect(failures).toEqual([]);
  expect(pages.find(({ route }) => route === '/de/')!.partUrls).toEqual({
    'docs/_parts/a.mdx': { '../guide/b.md': '/de/guide/b/', '#own': '#own', 'c.png': [...assets.keys()][0] },
    'NEWS.md': { 'docs/guide/b.md': '/de/guide/b/' },
  });
});

test("a part's dead link is its own problem, once, and a missing part is its importer's", async () => {
  const { failures, documents } = await checkSite(
    project({
      'docs/a.mdx': "import P from './_p.mdx';\n\n## Here",
      'docs/deep/b.mdx': "---\ntitle: B\n---\n\nimport P from '../_p.mdx';\nimport Q from './_q.mdx';",
      'docs/_p.mdx': "import Self from './_p.mdx';\n\n[a](deep/c.mdx) [b](#here)",
    }),
  );
  expect(failures).toEqual([
    'docs/_p.mdx:3:1 broken-link There is no page or file at "deep/c.mdx". Did you mean "deep/b.mdx"?',
    'docs/_p.mdx:3:17 broken-link docs/deep/b.mdx has no anchor "#here". Link to one of its headings.',
    'docs/deep/b.mdx:6:15 bad-document There is no docs/deep/_q.mdx to import. Fix the path.',
  ]);
  expect(documents.map(({ problems }) => problems.length)).toEqual([2, 0, 1]);
});

test('links may be spelt as other tools have them', async () => {
  const urls = {
    '/01-guide/getBalance.md#sum': '/guide/getbalance/#sum',
    '/docs/01-guide/getBalance.md': '/guide/getbalance/',
    '/guide/getBalance': '/guide/getbalance/',
    '/guide/getBalance.html': '/guide/getbalance/',
    '/raw.md': '/raw.md',
    '/node-js.svg': '/node-js.svg',
    'node.js': '/node-js/',
    'v1.2': '/v1-2/',
    'node.js.md#:~:text=a': '/node-js/#:~:text=a',
    'demo.ts': expect.stringMatching(/^\/static\/docs\/.+\/demo\.ts$/),
  };
  const { pages, failures } = await checkSite(
    project({
      'static/raw.md': '',
      'docs/index.md': linksTo(urls),
      'docs/01-guide/getBalance.md': '## Sum',
      'docs/node.js.md': '',
      'docs/v1.2/index.md': '',
      'docs/demo.ts': '',
      'docs/demo.ts.md': '',
    }),
  );
  expect(failures).toEqual([]);
  expect(pages.find(({ key }) => key === '')!.urls).toEqual(urls);
});

test('a route stays in its version, also where the current one lacks the page', async () => {
  const urls = { '/gone/': '/v1/gone/', '/de/gone': '/v1/de/gone/', '/new/': '/new/', '/v1/de/': '/v1/de/' };
  const { pages, failures } = await checkSite(
    project({ 'docs/new.md': '', 'old/docs/index.md': linksTo(urls), 'old/docs/gone.md': '' }),
    { versions: [{ name: 'v1', folder: 'old' }], languages: ['en', 'de'] },
  );
  expect(failures).toEqual([]);
  expect(pages.find(({ route }) => route === '/v1/')!.urls).toEqual(urls);
});

test('dead links are found in files from the root, in folders with no index, and anywhere in HTML', async () => {
  const { failures } = await checkSite(
    project({
      'docs/index.md': [
        '[a](/guide/instal.md) [b](/guide/Install#no) [c](guide/) [d](#spaced)',
        '',
        '> <h2 id = "spaced">A</h2>',
        '>   <IMG alt="a > b" src="a.png" srcset="a&amp;b.png, c.png 2x">',
        '> <!-- <img src="d.png"> --><video poster="e.png">',
      ].join('\n'),
      'docs/a&b.png': '',
      'docs/guide/install.md': '',
    }),
  );
  expect(failures.map((each) => each.replace(/^docs\/index.md:(\S+) broken-link/, '$1'))).toEqual([
    '1:1 There is no page or file at "/guide/instal.md". Did you mean "/guide/install.md"?',
    '1:23 docs/guide/install.md has no anchor "#no". Link to one of its headings.',
    '1:46 There is no page or file at "guide/". Did you mean "guide/install.md"?',
    '4:5 There is no page or file at "a.png". Fix the link.',
    '4:5 There is no page or file at "c.png". Fix the link.',
    '5:29 There is no page or file at "e.png". Fix the link.',
  ]);
});

test("an xref into one of Antora's modules is no web address", async () => {
  const { failures } = await checkSite(
    project({ 'docs/a.adoc': 'xref:ROOT:other.adoc[] https://example.com/a.html', 'docs/other.adoc': '' }),
  );
  expect(failures).toEqual([
    'docs/a.adoc:1:6 broken-link There is no page or file at "ROOT:other.html". Did you mean "other.adoc"?',
  ]);
});
