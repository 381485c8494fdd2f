// What a finished build gets for crawlers and for old links: the sitemap, `llms.txt` and the pages of redirects.
import fs from 'node:fs';
import path from 'node:path';
import type { BuildArgs } from 'gatsby';
import { htmlRouteOf, withoutIndex, withPrefix } from '../../../base/paths.js';
import type { CheckResult } from '../../../engine/types.js';
import { decode } from '../../../features/docs-site/pages/links.js';
import type { Edition } from '../../../features/docs-site/shared/types.js';
import type { Reference } from '../../../features/typedoc/types.js';
import { optionsOfPlugin } from '../../state/internals.js';
import { currentResult } from '../../state/results.js';
import { site } from '../../state/site.js';
import { Frames } from './frames.js';
import { lastUpdatedOf } from './last-updated.js';
import { llmsIndexOf, markdownRouteOf } from './llms.js';
import { redirectPageOf } from './extra-files/redirects.js';
import { sitemapXmlOf } from './extra-files/sitemap-xml.js';
import { addFiles } from './extra-files/written-files.js';

type Files = [route: string, text: string][];

const inPublic = (route: string): string => path.join(site().config.root, 'public', route);
const addressOf = ({ about }: Frames, route: string): string =>
  (about.url ?? '') + encodeURI(withPrefix(route, site().basePath));

export async function publishFiles(args: BuildArgs): Promise<void> {
  const result = currentResult();
  if (!result?.sitemap) return;
  const settings = site().config.site!;
  const frames = new Frames(result, args);
  const files = redirectFiles(frames);

  // A sitemap holds whole URLs. gatsby-plugin-sitemap lists our pages along with the site's own.
  if (settings.sitemap && frames.about.url && optionsOfPlugin(args.store, 'gatsby-plugin-sitemap').length === 0) {
    files.push(['/sitemap.xml', await sitemapOf(result, frames)]);
  }
  for (const edition of settings.llms ? result.sitemap.editions : []) {
    files.push(...(await llmsFiles(edition, result, frames)));
  }
  await addFiles(inPublic(''), new Map(files));

  for (const { from, to } of result.sitemap.redirects) {
    const route = decode(to.replace(/[?#].*/s, ''));
    if (!to.startsWith('/') || [route, htmlRouteOf(route)].some((each) => isFile(inPublic(each)))) continue;
    args.reporter.warn(
      `gatsby-plugin-code-samples: ${from} redirects to ${to}, which is no page or file of this site. Fix it in "site.redirects".`,
    );
  }
}

function isFile(file: string): boolean {
  return fs.existsSync(file) && fs.statSync(file).isFile();
}

function redirectFiles({ sitemap }: Frames): Files {
  return sitemap.redirects.map(({ from, to }) => [htmlRouteOf(from), redirectPageOf(withPrefix(to, site().basePath))]);
}

/** The routes of a reference's pages, its first page first. */
function apiRoutesOf({ project, symbols }: Reference): string[] {
  const urls = project.pages ? symbols.map(({ url }) => url).filter((url) => /^\/[^#]*$/.test(url)) : [];
  return [...new Set(project.pages === 'typedoc' ? urls : urls.map(withoutIndex))];
}

/** A page that waits for its translation repeats the original, and is left out. */
async function sitemapOf({ api }: CheckResult, frames: Frames): Promise<string> {
  const { root, site: settings } = site().config;
  const { versions, pages } = frames.sitemap;
  const dates = await lastUpdatedOf(settings!.lastUpdated ? versions : []);
  return sitemapXmlOf([
    ...pages
      .filter(({ isFallback, route }) => !isFallback && route !== '/404/')
      .map(({ route, file }) => ({ url: addressOf(frames, route), lastUpdated: dates.get(path.resolve(root, file)) })),
    ...api.flatMap(apiRoutesOf).map((route) => ({ url: addressOf(frames, route) })),
  ]);
}

async function llmsFiles(edition: Edition, { api }: CheckResult, frames: Frames): Promise<Files> {
  const { markdownOf } = await import('./extra-files/to-markdown.js');
  const references = api
    .filter(({ version = null, project }) => version === edition.version && project.pages === true)
    .map((reference) => ({ label: reference.symbols[0]?.name ?? '', routes: apiRoutesOf(reference) }))
    .filter(({ routes }) => routes.length > 0);
  // The reference stands in the original language alone.
  const apiRoutes = edition === frames.editionOf(edition.version) ? references.flatMap(({ routes }) => routes) : [];

  const copies = [...frames.pagesOf(edition).map(({ route }) => route), ...apiRoutes].flatMap((route): Files => {
    const built = inPublic(htmlRouteOf(route));
    if (!isFile(built)) return [];
    return [[markdownRouteOf(route, edition), markdownOf(fs.readFileSync(built, 'utf8'), frames.about.url ?? '')]];
  });
  const apiPages = references.map(({ label, routes }) => ({ label, url: routes[0]! }));
  const index = llmsIndexOf(edition, frames, apiPages, (route) => addressOf(frames, route));
  return [...copies, [`${edition.route}llms.txt`, index]];
}
