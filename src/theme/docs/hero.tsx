import { withPrefix } from 'gatsby';
import type { ReactElement } from 'react';
import Icon from './icon.js';
import type { Article, Hero as HeroData } from './model.js';
import Picture from './picture.js';

/** The top of a landing page. */
export default function Hero({ article, hero }: { article: Article; hero: HeroData }): ReactElement {
  const { html, image, darkImage, imageAlt, imageHtml, actions } = hero;
  return (
    <div className="docs-hero">
      <div>
        <h1 id={article.titleId ?? undefined}>
          {html.title && (
            <span className={html.text && 'docs-hero-name'} dangerouslySetInnerHTML={{ __html: html.title }} />
          )}
          {html.title && html.text && ' '}
          {html.text && <span dangerouslySetInnerHTML={{ __html: html.text }} />}
          {!html.title && !html.text && article.title}
        </h1>
        {html.tagline ? (
          <div className="docs-lead" dangerouslySetInnerHTML={{ __html: html.tagline }} />
        ) : (
          article.description && <p className="docs-lead">{article.description}</p>
        )}
        {actions.length > 0 && (
          <ul className="docs-actions" data-pagefind-ignore="">
            {actions.map(({ label, url, variant, icon, target, rel }, index) => (
              <li key={index}>
                <a
                  href={withPrefix(url)}
                  target={target}
                  rel={rel}
                  data-variant={variant ?? (index === 0 ? 'primary' : 'secondary')}
                >
                  {label}
                  {(icon === 'right-arrow' || icon === 'external') && <Icon name={icon} />}
                </a>
              </li>
            ))}
          </ul>
        )}
      </div>
      {image && <Picture src={image} dark={darkImage} alt={imageAlt} />}
      {imageHtml && <div className="docs-hero-image" dangerouslySetInnerHTML={{ __html: imageHtml }} />}
    </div>
  );
}
