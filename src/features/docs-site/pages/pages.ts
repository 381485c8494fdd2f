// Documents to pages: one for each document, and one for each translation that is missing.
import { groupBy } from '../../../base/group-by.js';
import { relativeTo } from '../../../base/paths.js';
import { problem, type Problem } from '../../../base/problem.js';
import type { SiteSettings } from '../../../config/site.js';
import type { SiteFile } from '../editions/files.js';
import { editionRoute, keyOf, routeOf, slugOf, titleOf } from '../shared/routes.js';
import type { Edition, Language, Outline, Page, Version } from '../shared/types.js';

export type OutlinedFile = SiteFile & { outline: Outline };

/** A name that starts with `_` is a part of other documents. */
const isPage = ({ name, outline }: OutlinedFile): boolean => !/(^|\/)[_.]/.test(name) && !outline.metadata.draft;

/** `reserved` has the option that each route of another kind of page comes from. */
export function pagesOf(
  files: OutlinedFile[],
  versions: Version[],
  languages: Language[],
  reserved: Map<string, string>,
): { editions: Edition[]; pages: Page[]; problems: Problem[] } {
  const { root, site } = versions[0]!.config;
  const editions: Edition[] = [];
  const all: Page[] = [];

  for (const version of versions) {
    const byLanguage = groupBy(
      files.filter((file) => file.version === version && isPage(file)),
      ({ language }) => language,
    );
    const originals = byLanguage.get(languages[0]!.code) ?? [];
    const keyFor = keysOf([...byLanguage.values()]);
    const originalByKey = new Map(originals.map((file) => [keyFor(file), file]));

    for (const [index, { code }] of languages.entries()) {
      const edition = {
        version: version.name,
        language: code,
        route: editionRoute(site!, version.name, index === 0 ? null : code),
      };
      const own = byLanguage.get(code) ?? [];
      const translated = new Set(own.map(keyFor));
      editions.push(edition);
      for (const file of [...own, ...originals.filter((each) => !translated.has(keyFor(each)))]) {
        all.push({ ...pageOf(file, originalByKey.get(keyFor(file)), edition, root, site!), key: keyFor(file) });
      }
    }
  }

  const alike = [...groupBy(all, ({ route }) => route).values()];
  const problems = alike.flatMap(([first, ...others]) =>
    others
      .filter((page) => !page.isFallback || !first!.isFallback)
      .map(({ file, route }) =>
        problem(
          'bad-document',
          { file, line: 1, column: 1 },
          `This page and ${first!.file} both have the route ${route}. Rename one, or give it a "slug".`,
        ),
      ),
  );
  for (const { file, route } of all.filter((page) => reserved.has(page.route))) {
    const message = `This page has the route ${route}, which the option "${reserved.get(route)}" takes. Move one of them.`;
    problems.push(problem('bad-document', { file, line: 1, column: 1 }, message));
  }
  return { editions, pages: alike.map(([first]) => first!), problems };
}

/** Names such as `c++.md` and `c#.md` give the same key. One that sets a `slug` is keyed by its file name instead. */
function keysOf(byLanguage: OutlinedFile[][]): (file: OutlinedFile) => string {
  const clashing = byLanguage.flatMap((files) =>
    [...groupBy(files, ({ name }) => keyOf(name)).values()].filter((alike) => alike.length > 1).flat(),
  );
  const moved = new Set(clashing.filter(({ outline }) => outline.metadata.slug !== undefined).map(({ name }) => name));
  return ({ name }) => (moved.has(name) ? keyOf(name).replace(/[^/]*$/, () => name.split('/').at(-1)!) : keyOf(name));
}

/** A translation inherits its original's slug, order, group, visibility and tags, unless it sets its own. */
function pageOf(
  file: OutlinedFile,
  original: OutlinedFile | undefined,
  edition: Edition,
  root: string,
  site: SiteSettings,
): Omit<Page, 'key'> {
  const { slug, order, group, hidden, tags } = original?.outline.metadata ?? {};
  const { slug: ownSlug = slug, draft, title, ...metadata } = file.outline.metadata;
  const key = keyOf(file.name);
  const { editUrl, config } = file.version;
  const path = relativeTo(config.root, file.path).split('/').map(encodeURIComponent).join('/');
  const nameInTitle = file.name.split('/').at(key.split('/').length < file.name.split('/').length ? -2 : -1)!;
  return {
    ...{ order, group, hidden, tags, ...metadata },
    edition,
    route: routeOf(edition.route, ownSlug?.split('/').filter(Boolean).map(slugOf).join('/') ?? key),
    title: title ?? (key === '' ? (site.title ?? 'Overview') : titleOf(nameInTitle)),
    file: relativeTo(root, file.path),
    name: file.name,
    isFallback: file.language !== edition.language,
    editUrl: editUrl && editUrl.replace(/\/?$/, '/') + path,
    urls: {},
    titles: {},
    partUrls: {},
  };
}
