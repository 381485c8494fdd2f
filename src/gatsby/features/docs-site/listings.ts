// The pages that list others: tags, demos, and a first page where the site has no index.
import { groupBy } from '../../../base/group-by.js';
import { withPrefix } from '../../../base/paths.js';
import { readingOrder } from '../../../features/docs-site/pages/sidebar.js';
import { slugOf } from '../../../features/docs-site/shared/routes.js';
import type { Edition, Page } from '../../../features/docs-site/shared/types.js';
import type { Listing, PageLink, SidebarItem } from '../../../theme/docs/model.js';
import { site } from '../../state/site.js';
import type { Frames } from './frames.js';

/** How many of its pages a card names. */
const MAX_TITLES = 4;

export function tagLinksOf({ tags = [], edition }: Page): PageLink[] {
  return [...new Set(tags)].filter(Boolean).map((tag) => ({ label: tag, url: `${edition.route}tags/${slugOf(tag)}/` }));
}

/** By route. A document or a redirect that has the same route wins. */
export function listingsOf(edition: Edition, frames: Frames): Map<string, Listing> {
  const { labels } = frames.languageOf(edition);
  const pages = frames.pagesOf(edition);
  const entryOf = ({ title, route, description }: Page): Listing['entries'][number] => ({
    label: title,
    url: route,
    description: description ?? null,
  });
  const listings = new Map([
    [
      edition.route,
      { title: frames.about.title, lead: frames.about.description, entries: overviewOf(edition, frames) },
    ],
  ]);

  const uses = pages.flatMap((page) => tagLinksOf(page).map((tag) => ({ tag, page })));
  const tags = [...groupBy(uses, ({ tag }) => tag.url).values()].sort((a, b) =>
    a[0]!.tag.label.localeCompare(b[0]!.tag.label),
  );
  for (const alike of tags) {
    listings.set(alike[0]!.tag.url, {
      title: alike[0]!.tag.label,
      lead: null,
      entries: alike.map(({ page }) => entryOf(page)),
    });
  }
  if (tags.length > 0) {
    const entries = tags.map((alike) => ({
      ...alike[0]!.tag,
      description: alike
        .slice(0, MAX_TITLES)
        .map(({ page }) => page.title)
        .join(' · '),
    }));
    listings.set(`${edition.route}tags/`, { title: labels.tags, lead: null, entries });
  }

  const demos = pages.flatMap((page) =>
    frames.sitemap.demos
      .filter(({ document }) => document === page.file)
      .map(({ title, url }) => ({
        label: title,
        url: page.route,
        description: page.title,
        frameUrl: withPrefix(url, site().basePath),
      })),
  );
  if (demos.length > 0) listings.set(`${edition.route}demos/`, { title: labels.demos, lead: null, entries: demos });

  for (const { route } of pages) listings.delete(route);
  for (const { from } of frames.sitemap.redirects) listings.delete(from);
  return listings;
}

/** The first page of each item at the top of the sidebar, and the API reference. A lone group gives its own items. */
export function overviewOf(edition: Edition, frames: Frames): Listing['entries'] {
  const descriptions = new Map(frames.pagesOf(edition).map(({ route, description }) => [route, description]));
  const unwrap = (items: SidebarItem[]): SidebarItem[] =>
    items.length === 1 && !items[0]!.url ? unwrap(items[0]!.items!) : items;
  const entries = unwrap(frames.sidebarOf(edition)).flatMap((item) => {
    const pages = readingOrder([item]);
    const url = item.url ?? pages[0]?.url;
    if (url === undefined) return [];
    const contents = pages.filter((page) => page.url !== item.url).map(({ label }) => label);
    const description = (item.url && descriptions.get(url)) || contents.slice(0, MAX_TITLES).join(' · ') || null;
    return { label: item.label, url, description };
  });
  return [...entries, ...frames.referencesOf(edition).map((link) => ({ ...link, description: null }))];
}
