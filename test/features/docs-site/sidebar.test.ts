import { expect, test } from 'vitest';
import { loadConfig } from '../../../src/config/load.js';
import { readingOrder } from '../../../src/features/docs-site/pages/sidebar.js';
import type { SidebarItem } from '../../../src/features/docs-site/shared/types.js';
import { checkSite } from '../../support/docs-site.js';
import { project } from '../../support/project.js';

const outline = (items: SidebarItem[]): string =>
  items
    .map(({ label, url, items: inner }) => `${label}${inner ? `${url ? '*' : ''}(${outline(inner)})` : ''}`)
    .join(' ');
const docs = (files: Record<string, string>) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`docs/${name}`, text]));

test.each<[string, Record<string, string>]>([
  ['Create Create store', { 'create-store.md': '', 'create.md': '' }],
  ['Zebra Overview Installation Api', { 'api.md': '', 'installation.md': '', 'overview.md': '', '1-zebra.md': '' }],
  ['B A', { 'a.md': '---\nnav: 2.1\n---', 'b.md': '---\nnav: 2.01\n---' }],
  ['A B', { 'a.md': '---\nnav: [top]\n---', 'b.md': '' }],
  ['Learn*(A)', { 'learn/learn.md': '', 'learn/a.md': '' }],
  ['Learn(A B)', { 'learn/a.md': '---\ngroup: Learn\n---', 'learn/b.md': '' }],
  ['Learn', { 'learn/learn.md': '' }],
  ['Learn*(Learn)', { 'learn/index.md': '', 'learn/learn.md': '' }],
])('the default sidebar is %j', async (expected, files) => {
  const { sidebars, editions, failures } = await checkSite(project(docs(files)));
  expect([outline(sidebars.get(editions[0])!), failures]).toEqual([expected, []]);
});

const FILES = docs({
  'index.md': '# Home',
  'faq.md': '# Questions\n\n## Scale',
  'guides/a.md': '',
  'guides/deep/b.md': '',
  'unlisted.md': '',
  'de/faq.md': '# Fragen\n\n## Scale',
});

test('a configured sidebar has its order, groups and links, in each language', async () => {
  const sidebar = [
    'faq.md',
    { label: 'Start', translations: { de: 'Anfang' }, items: [{ label: 'Top', url: '/' }, { folder: 'guides/deep' }] },
    { label: 'How to', url: 'guides/a', collapsed: true, items: [{ label: 'Scale', url: 'faq.md#scale' }] },
    { label: 'Forum', url: 'https://forum.example/' },
  ];
  const { sidebars, editions, failures } = await checkSite(project(FILES), { sidebar, languages: ['en', 'de'] });
  const [english, german] = editions.map((edition) => sidebars.get(edition)!);
  expect(failures).toEqual([]);
  expect(outline(english)).toBe('Questions Start(Top Deep(B)) How to*(Scale) Forum');
  expect(outline(german)).toBe('Fragen Anfang(Top Deep(B)) How to*(Scale) Forum');
  expect(german[2]).toMatchObject({ collapsed: true, items: [{ url: '/de/faq/#scale' }] });
  expect(readingOrder(german).map(({ url }) => url)).toEqual([
    '/de/faq/',
    '/de/',
    '/de/guides/deep/b/',
    '/de/guides/a/',
  ]);
});

test('an entry that leads nowhere is reported once, at its line of the config file', async () => {
  const site = { sidebar: ['fag.md', { folder: 'guide' }, '/blog/', 'index.md'], languages: ['en', 'de'] };
  const root = project({ ...FILES, 'code-samples.config.json': JSON.stringify({ site }, null, 1) });
  const { problems, sidebars, editions } = await checkSite(root);
  expect(problems.map(({ file, line, severity, message }) => `${file}:${line} ${severity} ${message}`)).toEqual([
    'code-samples.config.json:4 error In "site.sidebar": There is no page or file at "fag.md". Did you mean "faq.md"?',
    'code-samples.config.json:6 error In "site.sidebar": There are no pages in the folder "guide". Did you mean "guides"?',
    expect.stringMatching(/^code-samples.config.json:8 warning .* at "\/blog\/"/),
  ]);
  expect(outline(sidebars.get(editions[0])!)).toBe('/blog/ Home');
});

test.each([
  [{ items: ['a.md'] }, 'Give the group a "label"'],
  [{ label: 'A' }, 'Give it a "url", a "folder" or "items"'],
  [{ label: 'A', items: [{ url: 'a.md', lable: 'B' }] }, 'Did you mean "label"?'],
])('the entry %j is refused', async (entry, message) => {
  await expect(loadConfig(project(), { site: { sidebar: [entry] } })).rejects.toThrow(message);
});
