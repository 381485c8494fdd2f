import { Link, type HeadProps, type PageProps } from 'gatsby';
import type { ComponentType, ReactElement } from 'react';
import Features from './features.js';
import Footer from './footer.js';
import PageHead from './head.js';
import Hero from './hero.js';
import Layout from './layout.js';
import { components } from './mdx-provider.js';
import type { Article, Frame } from './model.js';

type DocPageContext = { frame: Frame; article: Article };

interface Props extends PageProps<object, DocPageContext> {
  /** The compiled document, if it is MDX. */
  Content?: ComponentType<{ components: typeof components }>;
}

function DocPage({ pageContext: { frame, article }, Content }: Props): ReactElement {
  const { title, titleId, description, html, headings, tags, fallback, hero } = article;
  const isLanding = !!hero && !hero.keepsSidebar;
  return (
    <Layout frame={frame} headings={headings} isLanding={isLanding}>
      {fallback && (
        <p className="docs-notice" dir="auto">
          {frame.labels.untranslated}
        </p>
      )}
      <article data-pagefind-body="" lang={fallback?.language} dir={fallback?.direction}>
        {hero ? (
          <Hero article={article} hero={hero} />
        ) : (
          <>
            <h1 id={titleId ?? undefined}>{title}</h1>
            {description && <p className="docs-lead">{description}</p>}
          </>
        )}
        {hero && hero.features.length > 0 && <Features features={hero.features} />}
        {tags.length > 0 && (
          <ul className="docs-tags" aria-label={frame.labels.tags}>
            {tags.map(({ label, url }) => (
              <li key={label}>
                <Link to={url}>{label}</Link>
              </li>
            ))}
          </ul>
        )}
        {Content ? (
          <div className="docs-prose">
            <Content components={components} />
          </div>
        ) : (
          <div className="docs-prose" dangerouslySetInnerHTML={{ __html: html ?? '' }} />
        )}
      </article>
      {!isLanding && <Footer frame={frame} article={article} />}
    </Layout>
  );
}

function DocPageHead({ pageContext: { frame, article } }: HeadProps<object, DocPageContext>): ReactElement {
  return (
    <PageHead frame={frame} title={article.title} description={article.description} canonical={article.fallback?.url} />
  );
}

// Aliases, as Gatsby deletes what each export names, and Fast Refresh would still refer to a deleted function.
// See gatsby/src/utils/babel/babel-plugin-remove-api.ts.
export default DocPage;
export const Head = DocPageHead;
