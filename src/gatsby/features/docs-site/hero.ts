// The hero and the features of a page, as its template gets them.
import { escapeHtml } from '../../../base/markup.js';
import { isMarkup } from '../../../features/docs-site/shared/markup.js';
import type { Page, Picture } from '../../../features/docs-site/shared/types.js';
import type { Hero, PageLink } from '../../../theme/docs/model.js';

/** A landing page has no sidebar, so one without actions leads to `next`. */
export async function heroOf(page: Page, next: PageLink | undefined, pathPrefix = ''): Promise<Hero | null> {
  const { hero, features = [], urls, route } = page;
  if (!hero) return null;
  const [{ parseHtml }, { serialize }, { finishPage }] = await Promise.all([
    import('../../../core/documents/readers/html/read.js'),
    import('../../../output/html/serialize.js'),
    import('./content/finish.js'),
  ]);
  // Gatsby's `withPrefix` would send a bare `#anchor` to the site's first page.
  const targetOf = (url: string): string => (url.startsWith('#') ? route + url : (urls[url] ?? url));
  const withTargets = (html: string): string => {
    const tree = parseHtml(html);
    finishPage(tree, urls, pathPrefix);
    return serialize(tree);
  };
  const htmlOf = (text: string | undefined): string | undefined =>
    text && (isMarkup(text) ? withTargets(text) : escapeHtml(text));
  const pictureOf = ({ src, dark, ...rest }: Picture): Picture => ({
    ...rest,
    src: targetOf(src),
    dark: dark && targetOf(dark),
  });

  const actions = hero.actions.map((action) => ({ ...action, url: targetOf(action.url) }));
  return {
    ...hero,
    image: hero.image && targetOf(hero.image),
    darkImage: hero.darkImage && targetOf(hero.darkImage),
    imageHtml: hero.imageHtml && withTargets(hero.imageHtml),
    html: { title: htmlOf(hero.title), text: htmlOf(hero.text), tagline: htmlOf(hero.tagline) },
    actions: actions.length === 0 && next && !hero.keepsSidebar ? [next] : actions,
    features: features.map(({ title, details, icon, url, ...rest }) => ({
      ...rest,
      title: htmlOf(title),
      details: htmlOf(details),
      icon: typeof icon === 'object' ? pictureOf(icon) : htmlOf(icon),
      url: url && targetOf(url),
    })),
  };
}
