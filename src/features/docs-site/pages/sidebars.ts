import { groupBy } from '../../../base/group-by.js';
import type { Problem } from '../../../base/problem.js';
import type { Config } from '../../../config/schema.js';
import type { Page, Sitemap } from '../shared/types.js';
import { configuredSidebarOf } from './configured-sidebar.js';
import type { PageFinder } from './finder.js';
import type { Links } from './links.js';
import { sidebarOf } from './sidebar.js';

/** The sidebar of each edition that has pages. `site.sidebar` names the pages of the current version alone. */
export function sidebarsOf(
  pages: Page[],
  finder: PageFinder,
  links: Links,
  { site, root }: Config,
): { sidebars: Sitemap['sidebars']; problems: Problem[] } {
  const groupOf = (page: Page): string | undefined => finder.originalOf(page).group;
  const sidebars: Sitemap['sidebars'] = new Map();
  let problems: Problem[] | undefined;
  for (const [edition, own] of groupBy(pages, (page) => page.edition)) {
    const entries = edition.version === null && site!.sidebar;
    const configured = entries ? configuredSidebarOf(entries, own as [Page], groupOf, links, root) : undefined;
    // The original language comes first, and the others would repeat its problems.
    problems ??= configured?.problems;
    sidebars.set(edition, configured?.items ?? sidebarOf(own, groupOf));
  }
  return { sidebars, problems: problems ?? [] };
}
