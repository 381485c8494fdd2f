// `llms.txt` for each version and language, and the Markdown copies of pages that it lists. See https://llmstxt.org.
import { escapeMarkdown } from '../../../base/markup.js';
import { readingOrder } from '../../../features/docs-site/pages/sidebar.js';
import type { Edition } from '../../../features/docs-site/shared/types.js';
import type { PageLink } from '../../../theme/docs/model.js';
import type { Frames } from './frames.js';

/** `/guide/` has `/guide.md`, and the first page of an edition has `index.md`. */
export function markdownRouteOf(route: string, edition: Edition): string {
  return route === edition.route ? `${route}index.md` : route.replace(/(\/|\.html)$/, '.md');
}

/** `apiPages` are the first pages of the edition's references. `addressOf` gives the URL of a route. */
export function llmsIndexOf(
  edition: Edition,
  frames: Frames,
  apiPages: PageLink[],
  addressOf: (route: string) => string,
): string {
  const { labels } = frames.languageOf(edition);
  const descriptions = new Map(frames.pagesOf(edition).map(({ route, description }) => [route, description]));
  const inline = (text: string): string => escapeMarkdown(text.replace(/\s+/g, ' ').trim());
  const entry = (label: string, route: string, note?: string): string =>
    `- [${inline(label)}](${addressOf(route)})${note ? `: ${inline(note)}` : ''}`;
  const copies = (links: PageLink[]): string[] =>
    links.map(({ label, url }) => entry(label, markdownRouteOf(url, edition), descriptions.get(url)));

  const sidebar = frames.sidebarOf(edition);
  const others = frames.sitemap.editions
    .filter((each) => each !== edition)
    .map((each) => {
      const version = frames.sitemap.versions.find(({ name }) => name === each.version)!.label ?? labels.latest;
      return entry(`${version}, ${frames.languageOf(each).label}`, `${each.route}llms.txt`);
    });
  const sections: [string, string[]][] = [
    [labels.navigation, copies(readingOrder(sidebar.filter(({ items }) => !items)))],
    ...sidebar
      .filter(({ items }) => items)
      .map((group): [string, string[]] => [group.label, copies(readingOrder([group]))]),
    [labels.api, copies(apiPages)],
    // The format gives this heading its meaning, in any language.
    ['Optional', others],
  ];

  const { title, description } = frames.about;
  const blocks = [
    `# ${inline(title)}`,
    ...(description ? [`> ${inline(description)}`] : []),
    ...sections.flatMap(([heading, lines]) => (lines.length > 0 ? [`## ${inline(heading)}`, lines.join('\n')] : [])),
  ];
  return `${blocks.join('\n\n')}\n`;
}
