// The sidebar that `site.sidebar` gives.
import fs from 'node:fs';
import path from 'node:path';
import { globSync } from 'tinyglobby';
import { problem, type Place, type Problem } from '../../../base/problem.js';
import { didYouMean } from '../../../base/suggest.js';
import type { SidebarEntry } from '../../../config/site.js';
import { keyOf } from '../shared/routes.js';
import type { Page, SidebarItem } from '../shared/types.js';
import type { Links } from './links.js';
import { sidebarOf, type GroupOf } from './sidebar.js';

/** `pages` are those of one edition. An entry that leads nowhere is left out, with a problem. */
export function configuredSidebarOf(
  entries: SidebarEntry[],
  pages: [Page, ...Page[]],
  groupOf: GroupOf,
  links: Links,
  root: string,
): { items: SidebarItem[]; problems: Problem[] } {
  const { language } = pages[0].edition;
  const byRoute = new Map(pages.map((page) => [page.route, page]));
  const problems: Problem[] = [];
  const report = (written: string, message: string, severity: Problem['severity'] = 'error'): undefined => {
    const found = problem('broken-link', placeInConfig(written, root), `In "site.sidebar": ${message}`);
    problems.push({ ...found, severity });
  };

  const linkTo = (written: string): SidebarItem | undefined => {
    const outcome = links.resolveFromTop(written, pages[0]);
    if ('fault' in outcome) return report(written, outcome.fault);
    if (outcome.doubt) report(written, outcome.doubt, 'warning');
    const page = byRoute.get(outcome.url);
    return page
      ? { label: page.label ?? page.title, url: page.route }
      : { label: outcome.title ?? written, url: outcome.url, isLink: true };
  };

  const folderItem = (folder: string): SidebarItem | undefined => {
    const key = keyOf(folder);
    const inside = pages.filter((page) => `${page.key}/`.startsWith(`${key}/`));
    const [item] = sidebarOf(inside, (page) => (page.key === key ? undefined : groupOf(page)), key);
    if (item) return item;
    const folders = new Set(pages.map(({ name }) => path.posix.dirname(name)));
    const remedy = didYouMean(folder, [...folders]) || ' Give its path within the folder of documents.';
    return report(folder, `There are no pages in the folder "${folder}".${remedy}`);
  };

  const itemsOf = (list: SidebarEntry[]): SidebarItem[] =>
    list.flatMap((entry) => {
      if (typeof entry === 'string') return linkTo(entry) ?? [];
      const { url, folder, items, collapsed, translations } = entry;
      const item = {
        ...(folder !== undefined && folderItem(folder)),
        ...(url !== undefined && linkTo(url)),
        ...(items && { items: itemsOf(items) }),
        ...(collapsed !== undefined && { collapsed }),
      };
      const label = translations?.[language] ?? entry.label ?? item.label;
      return label !== undefined && (item.url || item.items) ? { ...item, label } : [];
    });

  return { items: itemsOf(entries), problems };
}

/** Options keep no places, so the text is searched for in the files that can hold them. */
function placeInConfig(written: string, root: string): Place {
  const files = globSync('{code-samples.config,gatsby-config}.*', { cwd: root }).sort();
  for (const file of files) {
    const lines = fs.readFileSync(path.join(root, file), 'utf8').split('\n');
    const start = lines.findIndex((text) => text.includes('sidebar'));
    for (const [index, text] of lines.entries()) {
      const at = Math.max(...['"', "'"].map((quote) => text.indexOf(quote + written + quote)));
      if (at >= 0 && index >= start) return { file, line: index + 1, column: at + 2 };
    }
  }
  return { file: files[0] ?? 'code-samples.config.json', line: 1, column: 1 };
}
