import { expect, test } from 'vitest';
import { sidebarOf } from '../../../src/features/docs-site/pages/sidebar.js';
import { checkSite } from '../../support/docs-site.js';
import { fence, project } from '../../support/project.js';

const matter = (yaml: string) => `---\n${yaml}\n---\n`;

test('routes, titles and the sidebar come from folders and front matter', async () => {
  const { pages, failures } = await checkSite(
    project({
      'docs/README.md': '# Welcome',
      'docs/10-last.md': '',
      'docs/2-Café au lait.MD': '',
      'docs/2024-01-02.md': matter('slug: /news/First Post\nsidebar: { hidden: true }'),
      'docs/how-to/index.adoc': '= Recipes\n:order: 2\n',
      'docs/how-to/b.mdx': matter('title: Bee\nsidebar_position: 1\nsidebar_label: B'),
      'docs/how-to/a/deep.md': '',
      'docs/x.md': matter('group: Basics\norder: 1'),
      'docs/_part.md': '',
      'docs/draft.md': matter('draft: true'),
    }),
    { basePath: '/manual' },
  );
  expect(failures).toEqual([]);
  expect(pages.map(({ route }) => route)).toContain('/manual/news/first-post/');
  expect(sidebarOf(pages, ({ group }) => group)).toEqual([
    { label: 'Welcome', url: '/manual/' },
    { label: 'Basics', items: [{ label: 'X', url: '/manual/x/' }] },
    {
      label: 'Recipes',
      url: '/manual/how-to/',
      items: [
        { label: 'B', url: '/manual/how-to/b/' },
        { label: 'A', items: [{ label: 'Deep', url: '/manual/how-to/a/deep/' }] },
      ],
    },
    { label: 'Café au lait', url: '/manual/café-au-lait/' },
    { label: 'Last', url: '/manual/last/' },
  ]);
});

test('links lead to pages, anchors and files, however they are written', async () => {
  const urls = {
    'b c.md#own': '/guide/b-c/#own',
    'b%20c#sizes-1': '/guide/b-c/#sizes-1',
    '../b-c/?x=1': '/guide/b-c/?x=1',
    '../book.adoc#_first_part': '/book/#_first_part',
    '/book': '/book/',
    '..': '/',
    '#here': '#here',
    '/blog/': '/blog/',
    '../../code-samples/': '/code-samples/',
  };
  const { pages, failures, assets } = await checkSite(
    project({
      'docs/index.md': '',
      'docs/book.adoc': '= Book\n\n== First part\n\nxref:guide/a.adoc#here[]',
      'docs/guide/a.md': `## Here\n\n${Object.keys(urls)
        .map((url) => `[a](<${url}>)`)
        .join('\n')}\n<img src="pic.png"> [web](https://example.com)`,
      'docs/guide/b c.md': '## Sizes\n## Sizes\n## Other {#own}',
      'docs/guide/pic.png': 'x',
    }),
  );
  expect(failures).toEqual([]);
  expect(pages.find(({ key }) => key === 'guide/a')!.urls).toEqual({ ...urls, 'pic.png': [...assets.keys()][0] });
});

test('a dead link, anchor or image is a problem at its place', async () => {
  const { failures } = await checkSite(
    project({
      '.env': 'secret',
      'README.md': '',
      'docs/index.mdx':
        'See [a](gide.md) and [b](guide.md#instal).\n\n<img src="no.png" />\n\n[c](../README.md) [d](../.env)\n\n`[e](code.md)`',
      'docs/guide.md': '## Install',
      'docs/book.adoc': '= Book\n\nText.\n\nSee <<absent>> and xref:guide.adoc#nothing[].',
    }),
  );
  expect(failures).toEqual([
    'docs/book.adoc:5:5 broken-link This page has no anchor "#absent". Link to one of its headings.',
    'docs/book.adoc:5:25 broken-link docs/guide.md has no anchor "#nothing". Link to one of its headings.',
    'docs/index.mdx:1:5 broken-link There is no page or file at "gide.md". Did you mean "guide.md"?',
    'docs/index.mdx:1:22 broken-link docs/guide.md has no anchor "#instal". Did you mean "install"?',
    'docs/index.mdx:3:1 broken-link There is no page or file at "no.png". Fix the link.',
    expect.stringMatching(/^docs\/index.mdx:5:1 broken-link "..\/README.md" has no page/),
    expect.stringMatching(/^docs\/index.mdx:5:19 broken-link "..\/.env" is hidden/),
  ]);
});

test('bad front matter and a route that is taken are problems, and a missing folder is bad usage', async () => {
  const root = project({
    'docs/a.md': matter('title: A\norder: first'),
    'docs/a.mdx': '',
    'docs/b.md': matter('title: ['),
    'docs/code-samples.md': '',
  });
  expect((await checkSite(root)).failures).toEqual([
    'docs/a.md:3:1 bad-document "order" must be a number. Fix its value.',
    'docs/a.mdx:1:1 bad-document This page and docs/a.md both have the route /a/. Rename one, or give it a "slug".',
    expect.stringMatching(/^docs\/b.md:2:\d+ bad-document The front matter is not valid YAML/),
    expect.stringMatching(/^docs\/code-samples.md:1:1 bad-document .* "report.path"/),
  ]);
  await expect(checkSite(root, { docs: 'dcos' })).rejects.toThrow('The site has no folder "dcos"');
});

test('a translation imports as its original does, shares its results, and is held against its code', async () => {
  const shared = fence('ts', "import { a } from '../a';");
  const root = project({
    'a.ts': 'export const a = 1;',
    'docs/index.md': [shared, fence('ts', '1; // One'), fence('ts', '2;'), fence('ts', '3;'), fence('ts', '4;')].join(
      '\n',
    ),
    'docs/other.md': '[Home](index.md#start)',
    'docs/pt-BR/index.md': [shared, fence('ts', '// Um', '1;'), fence('ts', '22;'), fence('ts', '3;')].join('\n'),
  });
  const { drift, failures, pages, documents } = await checkSite(
    root,
    { languages: ['en', 'pt-BR'] },
    { rules: { 'broken-link': 'off' } },
  );
  expect(failures).toEqual([]);
  expect(pages.map(({ route, isFallback }) => [route, isFallback])).toEqual([
    ['/', false],
    ['/other/', false],
    ['/pt-br/', false],
    ['/pt-br/other/', true],
  ]);
  expect(documents.at(-1)!.samples[0].quickInfo[0].text).toContain('const a: 1');
  expect(drift.map(({ kind, original, translation }) => [kind, original.code, translation.code])).toEqual([
    ['changed', '2;', '22;'],
    ['missing', '4;', null],
  ]);
});

test('a demo is checked whatever is selected, bundled with its imports, and offered to editors', async () => {
  const root = project({
    'node_modules/pad/package.json': '{ "version": "1.2.3" }',
    'node_modules/pad/index.js': 'export const pad = "</script>";',
    'node_modules/pad/index.d.ts': 'export const pad: string;',
    'docs/index.md': '<playground src="good.ts"></playground>\n\nText.\n\n<Playground src="absent.ts" />\n',
    'docs/book.adoc': '[source%playground,ts,twoslash]\n----\ninclude::good.ts[]\n----\n',
    'docs/bad.mdx': '<Playground src="bad.ts" />\n\n<Playground src="server.ts" />',
    'docs/good.ts': "import { pad } from 'pad';\nthrow pad;\n",
    'docs/good.html': '<canvas></canvas>',
    'docs/bad.ts': 'nope;',
    'docs/server.ts': "// @ts-ignore\nimport 'node:fs';",
  });
  const { demos, failures } = await checkSite(root, {}, { select: 'marked' });
  expect(failures).toEqual([
    "docs/bad.ts:1:1 unexpected-error Cannot find name 'nope'.",
    'docs/bad.mdx:3:1 run-failed This demo cannot be bundled for the browser: docs/server.ts:2: Could not resolve "node:fs"',
    expect.stringContaining('docs/index.md:5:1 bad-directive There is no file "absent.ts"'),
  ]);

  const good = demos.filter(({ file }) => file === 'docs/good.ts');
  expect(good.map(({ document }) => document)).toEqual(['docs/book.adoc', 'docs/index.md']);
  const { html, editors } = good[0];
  expect(html).toMatch(/<canvas>[^]*"<\\\/script>"/);
  expect(editors[0].fields['project[files][index.ts]']).toBe("import { pad } from 'pad';\nthrow pad;\n");
  expect(JSON.parse(editors[0].fields['project[files][package.json]']).dependencies).toEqual({ pad: '1.2.3' });
  expect(JSON.parse(editors[1].fields.data)).toMatchObject({
    js: expect.stringContaining('from "pad"'),
    html: expect.stringContaining('esm.sh/pad@1.2.3'),
  });
});

test('a slug parts two files whose names give one route', async () => {
  const { pages, failures } = await checkSite(
    project({
      'docs/lang/c.md': '[a](c++.md) [b](c.md)',
      'docs/lang/c++.md': matter('title: C++\nslug: lang/cpp\ntags: [{ label: Native }]'),
      'docs/de/lang/c++.md': '',
    }),
    { languages: ['en', 'de'] },
  );
  expect(failures).toEqual([]);
  expect(pages.find(({ route }) => route === '/lang/cpp/')!.tags).toEqual(['Native']);
  expect(pages.find(({ route }) => route === '/de/lang/c/')!.urls).toEqual({
    'c++.md': '/de/lang/cpp/',
    'c.md': '/de/lang/c/',
  });
  const originals = pages.filter(({ edition }) => edition.language === 'en');
  expect(sidebarOf(originals, () => undefined)[0].items!.map(({ url }) => url)).toEqual(
    expect.arrayContaining(['/lang/c/', '/lang/cpp/']),
  );
});

test('MDX that cannot be made a page is one problem', async () => {
  const { failures } = await checkSite(project({ 'docs/a.mdx': ':::note\n<div>\n:::\n</div>', 'docs/b.mdx': '<div>' }));
  expect(failures).toEqual([
    expect.stringMatching(/^docs\/a.mdx:\d:\d bad-document This document cannot be made a page: .*`<div>`/),
    expect.stringMatching(/^docs\/b.mdx:1:1 bad-document This is not valid MDX/),
  ]);
});
