import type { CreatePagesArgs } from 'gatsby';
import { escapeHtml } from '../../../../base/markup.js';
import type { Redirect } from '../../../../features/docs-site/shared/types.js';

/** For Gatsby's router, and for the adapter or plugin of a host that can redirect. */
export function createRedirects(redirects: Redirect[], { actions }: CreatePagesArgs): void {
  for (const { from, to } of redirects) {
    const redirectInBrowser = to.startsWith('/');
    actions.createRedirect({ fromPath: from, toPath: to, isPermanent: true, ignoreCase: false, redirectInBrowser });
  }
}

/** For a host that only serves files. The script keeps the anchor, which a refresh would drop. */
export function redirectPageOf(url: string): string {
  const target = escapeHtml(url);
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<title>Redirecting</title>
<meta name="robots" content="noindex">
<link rel="canonical" href="${target}">
<script>{const to=new URL(document.querySelector('link').href);to.search||=location.search;to.hash||=location.hash;location.replace(to)}</script>
<meta http-equiv="refresh" content="0;url=${target}">
<a href="${target}">${target}</a>
</html>
`;
}
