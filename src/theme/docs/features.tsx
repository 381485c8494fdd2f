import { withPrefix } from 'gatsby';
import type { ReactElement } from 'react';
import Icon from './icon.js';
import type { Hero } from './model.js';
import Picture from './picture.js';

/** The cards below a hero. */
export default function Features({ features }: Pick<Hero, 'features'>): ReactElement {
  const columns = features.length % 3 === 0 || features.length % 2 === 1 ? 3 : features.length % 4 === 0 ? 4 : 2;
  return (
    <ul className="docs-features" data-columns={columns}>
      {features.map(({ icon, title, details, url, linkText, target, rel }, index) => {
        const link = url ? { href: withPrefix(url), target, rel, className: 'docs-feature-link' } : undefined;
        const name = <span dangerouslySetInnerHTML={{ __html: title ?? '' }} />;
        return (
          <li key={index}>
            {typeof icon === 'object' ? (
              <div className="docs-feature-icon">
                <Picture {...icon} />
              </div>
            ) : (
              icon && <div className="docs-feature-icon" aria-hidden dangerouslySetInnerHTML={{ __html: icon }} />
            )}
            {title && <h2>{link && !linkText ? <a {...link}>{name}</a> : name}</h2>}
            {details && <div className="docs-feature-details" dangerouslySetInnerHTML={{ __html: details }} />}
            {link && (linkText || !title) && (
              <a {...link}>
                {linkText ?? url}
                <Icon name="right-arrow" />
              </a>
            )}
          </li>
        );
      })}
    </ul>
  );
}
