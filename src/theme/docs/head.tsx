import { withPrefix } from 'gatsby';
import type { ReactElement } from 'react';
import type { Frame } from './model.js';

interface Props {
  frame: Frame;
  title: string;
  description?: string | null;
  /** The route of the page that this one repeats. */
  canonical?: string;
  isUnlisted?: boolean;
}

export default function PageHead({
  frame,
  title,
  description,
  canonical = frame.route,
  isUnlisted,
}: Props): ReactElement {
  const { site, language, direction } = frame;
  const address = (route: string): string => (site.url ?? '') + encodeURI(withPrefix(route));
  const summary = description ?? site.description;
  const translations = frame.languages.filter(({ isTranslation }) => isTranslation);
  const alternates = translations.length > 1 ? [...translations, { ...translations[0]!, code: 'x-default' }] : [];
  return (
    <>
      <html lang={language} dir={direction} />
      <title>{title === site.title ? title : `${title} · ${site.title}`}</title>
      {summary && <meta name="description" content={summary} />}
      {isUnlisted && <meta name="robots" content="noindex" />}
      {site.url && !isUnlisted && <link rel="canonical" href={address(canonical)} />}
      {alternates.map(({ code, url }) => (
        <link key={code} rel="alternate" hrefLang={code} href={address(url)} />
      ))}
      {site.icon && <link rel="icon" href={withPrefix(site.icon)} />}
      <meta property="og:type" content="article" />
      <meta property="og:title" content={title} />
      <meta property="og:site_name" content={site.title} />
      {summary && <meta property="og:description" content={summary} />}
      {site.url && <meta property="og:url" content={address(canonical)} />}
    </>
  );
}
