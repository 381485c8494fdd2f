import { navigate, withPrefix } from 'gatsby';
import type { MouseEvent } from 'react';

interface GatsbyLoader {
  loadPage(pathname: string): Promise<{ page?: { path: string } } | undefined>;
}

/** Takes a plain link to one of Gatsby's pages without a full load. */
export function followLink(event: MouseEvent): void {
  const link = (event.target as Element).closest('a[href]');
  const isPlain = !(
    event.defaultPrevented ||
    event.button ||
    event.metaKey ||
    event.ctrlKey ||
    event.shiftKey ||
    event.altKey
  );
  if (!(link instanceof HTMLAnchorElement) || !isPlain || link.target || link.hasAttribute('download')) return;

  const root = withPrefix('/');
  const { origin, pathname, search, hash, href } = link;
  const isOtherPage = origin === location.origin && pathname !== location.pathname && pathname.startsWith(root);
  if (!isOtherPage || !/(\/|\.html)$/.test(pathname)) return;
  event.preventDefault();

  // For a file that is not its own, such as TypeDoc's HTML, Gatsby would show the 404 page.
  // `___loader` is internal: see gatsby/cache-dir/production-app.js.
  void (window as unknown as { ___loader: GatsbyLoader }).___loader.loadPage(pathname).then((found) => {
    if (!found?.page || /^\/(404\b|dev-404-page)/.test(found.page.path)) location.assign(href);
    else void navigate(pathname.slice(root.length - 1) + search + hash);
  });
}
