import * as z from 'zod';
import { blockLabels } from './render.js';
import { pluginList } from './sources.js';

/** The interface text of doc pages. A name in braces is filled in. */
export const SITE_LABELS = {
  skip: 'Skip to content',
  menu: 'Menu',
  navigation: 'Pages',
  onThisPage: 'On this page',
  previous: 'Previous',
  next: 'Next',
  edit: 'Edit this page',
  lastUpdated: 'Last updated on {date}',
  verifiedSamples: 'Samples verified with TypeScript {typescript}: {passed} of {total}',
  tags: 'Tags',
  demos: 'Demos',
  api: 'API reference',
  report: 'Sample report',
  version: 'Version',
  latest: 'Latest',
  oldVersion: 'This page is for version {version}.',
  toLatest: 'Go to the latest version',
  language: 'Language',
  untranslated: 'This page has not been translated yet.',
  theme: 'Theme',
  light: 'Light',
  dark: 'Dark',
  system: 'System',
  search: 'Search',
  close: 'Close',
  searching: 'Searching…',
  results: 'Results: {count}',
  noResults: 'Nothing was found.',
  moreResults: 'Show more',
  searchFailed: 'The search index could not be loaded.',
  notFound: 'Page not found',
  notFoundText: 'There is no page at this address. Try the search, or one of these.',
  result: 'Result',
  openIn: 'Open in {service}',
  note: 'Note',
  tip: 'Tip',
  important: 'Important',
  caution: 'Caution',
  details: 'Details',
  footnotes: 'Footnotes',
};

const labelNames = [...Object.keys(SITE_LABELS), ...blockLabels.keyof().options] as [LabelName, ...LabelName[]];
type LabelName = keyof typeof SITE_LABELS | keyof z.output<typeof blockLabels>;
const labels = z.partialRecord(z.enum(labelNames), z.string()).default({});

const isLanguageTag = (code: string): boolean => /^[a-z]{2,3}(-[a-z\d]{2,8})*$/i.test(code);
const languageCode = z.string().refine(isLanguageTag, 'Use a language tag, such as "de" or "pt-BR"');
const language = z.union([
  languageCode,
  z.strictObject({
    code: languageCode.describe('The language tag, such as `de`. It also names the folder, and starts the routes.'),
    label: z
      .string()
      .optional()
      .describe("The name in the language switcher. Default: the language's name for itself."),
    labels: labels.describe('Interface text for this language.'),
  }),
]);

const editUrl = z.url({ protocol: /^https?$/ }).optional();
const version = z
  .strictObject({
    name: z
      .string()
      .regex(/^\w[\w.-]*$/, 'Use letters, digits, "_", "." and "-"')
      .describe('The name that its routes start with, as in `/v2/`.'),
    label: z.string().optional().describe('The name in the version switcher. Default: `name`.'),
    ref: z
      .string()
      .regex(/^[^-]/, 'A ref does not start with "-"')
      .optional()
      .describe('A branch, tag or commit of this repository.'),
    source: z.string().optional().describe('The `name` of an instance of gatsby-source-git.'),
    folder: z
      .string()
      .optional()
      .describe(
        'The root folder of this version, where the paths in the options start. Default in a `ref` or `source`: the folder that the site has in its own repository.',
      ),
    docs: z.string().optional().describe('The folder of documents, within that root. Default: `site.docs`.'),
    prepare: z
      .string()
      .optional()
      .describe('A shell command, such as a build, to run once in each new checkout of the `ref`.'),
    editUrl: editUrl.describe(
      'The start of its edit links. Default: `site.editUrl` for a `folder`, and no links for a `ref` or `source`.',
    ),
    options: z
      .record(z.string(), z.unknown())
      .default({})
      .describe("Options that override the site's for this version. `null` removes one."),
  })
  .refine(
    ({ ref, source, folder }) => (ref ?? source ?? folder) !== undefined,
    'Give it a "ref", a "source" or a "folder"',
  )
  .refine(({ ref, source }) => !ref || !source, 'Give "ref" or "source", not both')
  .refine(({ ref, prepare }) => ref || !prepare, '"prepare" needs a "ref"');

const areDistinct = (names: string[]): boolean =>
  new Set(names.map((name) => name.toLowerCase())).size === names.length;
const link = z.string().regex(/^(\/|https?:\/\/|mailto:)/, 'Give a route or a web address');

/** A document's path, or a link or a group. */
export type SidebarEntry =
  | string
  | {
      label?: string;
      url?: string;
      folder?: string;
      items?: SidebarEntry[];
      collapsed?: boolean;
      /** The label, by language. */
      translations?: Record<string, string>;
    };

const sidebarEntry: z.ZodType<SidebarEntry, SidebarEntry> = z.union([
  z.string().min(1),
  z
    .strictObject({
      label: z.string().optional(),
      url: z.string().min(1).optional(),
      folder: z.string().min(1).optional(),
      items: z.array(z.lazy(() => sidebarEntry)).optional(),
      collapsed: z.boolean().optional(),
      translations: z.record(z.string(), z.string()).optional(),
    })
    .refine(({ url, folder, items }) => url ?? folder ?? items, 'Give it a "url", a "folder" or "items"')
    .refine(({ folder, items }) => !folder || !items, 'Give "folder" or "items", not both')
    .refine(({ label, url, items }) => label ?? url ?? !items, 'Give the group a "label"'),
]);

export const siteSchema = z.strictObject({
  docs: z.string().default('docs').describe('The folder of documents.'),
  basePath: z
    .string()
    .regex(/^\/([\w-]+\/?)*$/, 'Give a route, such as "/docs/"')
    .default('/')
    .describe('The route that every page starts with.'),
  title: z
    .string()
    .optional()
    .describe("The site's name. Default: the title in `siteMetadata`, or else the package's name."),
  description: z
    .string()
    .optional()
    .describe('The description of pages that have none. Default: the one in `siteMetadata`.'),
  url: editUrl.describe(
    "The site's address, for the sitemap and for canonical and `hreflang` links. Default: `siteUrl` in `siteMetadata`.",
  ),
  icon: link.optional().describe('The route of the logo, for the header and the browser tab.'),
  links: z
    .array(z.strictObject({ label: z.string(), url: link }))
    .default([])
    .describe('Links in the header.'),
  sidebar: z
    .array(sidebarEntry)
    .optional()
    .describe("The sidebar's pages, links and groups, in order. Default: a group for each folder."),
  editUrl: editUrl.describe(
    "The start of each page's edit link, such as `https://github.com/ORG/REPO/edit/main/`. The file's path is added to it.",
  ),
  version: z.string().optional().describe('The name of the current version in the switcher. Default: `"Latest"`.'),
  versions: z
    .array(version)
    .refine((list) => areDistinct(list.map(({ name }) => name)), 'Give each version a name of its own')
    .default([])
    .describe('The other versions, newest first.'),
  languages: z
    .array(language)
    .min(1)
    .refine(
      (list) => areDistinct(list.map((each) => (typeof each === 'string' ? each : each.code))),
      'List each language once',
    )
    .default(['en'])
    .describe('The language that you write in, then those of the translations.'),
  labels: labels.describe('Interface text for every language.'),
  search: z.boolean().default(true).describe('Whether the site has a search.'),
  lastUpdated: z.boolean().default(true).describe('Whether a page shows the date of its last commit.'),
  sitemap: z.boolean().default(true).describe('Whether a build writes `sitemap.xml`. It needs `url`.'),
  llms: z.boolean().default(true).describe('Whether a build writes `llms.txt`, and a Markdown copy of each page.'),
  redirects: z
    .record(z.string(), link)
    .refine(
      (all) => Object.keys(all).every((from) => /^\/[^?#*:]*$/.test(from)),
      'Redirect from a route, such as "/old/"',
    )
    .default({})
    .describe('Old routes, each with the route or URL that it now leads to.'),
  remarkPlugins: pluginList.default([]).describe('Remark plugins for Markdown and MDX pages.'),
  rehypePlugins: pluginList.default([]).describe('Rehype plugins for pages of every format.'),
});

export type SiteSettings = z.output<typeof siteSchema>;
export type VersionSettings = SiteSettings['versions'][number];
export type SiteLabels = Record<LabelName, string>;
