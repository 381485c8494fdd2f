import { navigate, withPrefix } from 'gatsby';
import type { MouseEvent } from 'react';

/** Takes a plain link within the site without a full load. Gatsby itself loads anew what is no page of its own. */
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
  const { origin, pathname, search, hash } = link;
  const isOtherPage = origin === location.origin && pathname !== location.pathname && pathname.startsWith(root);
  if (!isOtherPage || !/(\/|\.html)$/.test(pathname)) return;
  event.preventDefault();
  void navigate(pathname.slice(root.length - 1) + search + hash);
}
