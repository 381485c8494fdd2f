import { withPrefix } from 'gatsby';
import type { ReactElement } from 'react';
import type { Article, Hero as HeroData } from './model.js';

/** The top of a landing page. */
export default function Hero({ article, hero }: { article: Article; hero: HeroData }): ReactElement {
  const { title = article.title, tagline = article.description, image, actions } = hero;
  return (
    <div className="docs-hero">
      <div>
        <h1 id={article.titleId ?? undefined}>{title}</h1>
        {tagline && <p className="docs-lead">{tagline}</p>}
        {actions.length > 0 && (
          <ul className="docs-actions" data-pagefind-ignore="">
            {actions.map(({ label, url }, index) => (
              <li key={index}>
                <a href={withPrefix(url)}>{label}</a>
              </li>
            ))}
          </ul>
        )}
      </div>
      {image && <img src={withPrefix(image)} alt="" />}
    </div>
  );
}
