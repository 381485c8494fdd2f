// The routes that pages once had: from `site.redirects`, and from `redirect_from` in front matter.
import { problem, type Problem } from '../../../base/problem.js';
import { routeOf } from '../shared/routes.js';
import type { Page, Redirect } from '../shared/types.js';

/** A redirect never hides a page or another redirect. It is dropped with a warning instead. */
export function redirectsOf(
  configured: Record<string, string>,
  pages: Page[],
): { redirects: Redirect[]; problems: Problem[] } {
  const byRoute = new Map(pages.map((page) => [page.route, page]));
  const targets = new Map<string, string>();
  const problems: Problem[] = [];
  const warn = ({ file, isFallback }: Page, message: string): void => {
    const place = { file, line: 1, column: 1 };
    if (!isFallback) problems.push({ ...problem('bad-document', place, message), severity: 'warning' });
  };

  for (const [written, to] of Object.entries(configured)) {
    const from = routeFrom('/', written);
    const page = byRoute.get(from);
    if (page)
      warn(page, `This page has the route ${from}, so "site.redirects" cannot redirect it. Remove one of them.`);
    else targets.set(from, to);
  }
  for (const page of pages) {
    for (const from of (page.redirectFrom ?? []).map((written) => routeFrom(page.edition.route, written))) {
      const other = byRoute.get(from)?.file ?? targets.get(from);
      if (other === undefined) targets.set(from, page.route);
      else if (other !== page.route) warn(page, `${from} leads to ${other} already. Remove it from "redirect_from".`);
    }
  }
  return { redirects: [...targets].map(([from, to]) => ({ from, to })), problems };
}

function routeFrom(start: string, written: string): string {
  const parts = written.split(/[/\\]/).filter((part) => part !== '.' && part !== '..');
  return routeOf(start, parts.join('/')).replace(/(\.html?)\/$/, '$1');
}
