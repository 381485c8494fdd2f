import fs from 'node:fs';
import path from 'node:path';
import { fromHtml } from 'hast-util-from-html';
import { globSync } from 'tinyglobby';
import { visit } from 'unist-util-visit';

const ORIGIN = 'http://site.invalid';

/** Every link of a built site to a page, file or anchor of its own that does not exist. Nothing is fetched. */
export function deadLinks(root: string, pathPrefix = '') {
  const folder = path.join(root, 'public');
  const pages = new Map<string, { ids: Set<unknown>; links: string[] }>();
  for (const file of globSync('**/*.html', { cwd: folder, ignore: ['_gatsby/**', 'page-data/**'] })) {
    const page = { ids: new Set<unknown>(), links: [] as string[] };
    visit(fromHtml(fs.readFileSync(path.join(folder, file), 'utf8')), 'element', ({ tagName, properties }) => {
      page.ids.add(properties.id);
      if (tagName === 'a' && typeof properties.href === 'string') page.links.push(properties.href);
    });
    pages.set(file, page);
  }

  const isAlive = (url: URL) => {
    if (url.origin !== ORIGIN) return true;
    if (!`${url.pathname}/`.startsWith(`${pathPrefix}/`)) return false;
    const name = decodeURIComponent(url.pathname.slice(pathPrefix.length + 1));
    const page = pages.get(name) ?? pages.get(path.posix.join(name, 'index.html'));
    if (page) return url.hash === '' || page.ids.has(decodeURIComponent(url.hash.slice(1)));
    return fs.statSync(path.join(folder, name), { throwIfNoEntry: false })?.isFile();
  };
  return [...pages].flatMap(([file, { links }]) =>
    links.filter((link) => !isAlive(new URL(link, `${ORIGIN}${pathPrefix}/${file}`))).map((link) => `${file}: ${link}`),
  );
}
