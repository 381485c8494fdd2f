import { Link } from 'gatsby';
import type { ReactElement } from 'react';
import Icon from './icon.js';
import { fill, type Article, type Frame } from './model.js';

export default function Footer({ frame: { labels }, article }: { frame: Frame; article: Article }): ReactElement {
  const { editUrl, lastUpdated, samples, previous, next } = article;
  return (
    <footer className="docs-footer">
      <div className="docs-facts">
        {editUrl && (
          <a href={editUrl}>
            <Icon name="edit" />
            {labels.edit}
          </a>
        )}
        {lastUpdated && <time dateTime={lastUpdated.date}>{fill(labels.lastUpdated, { date: lastUpdated.text })}</time>}
        {samples.total > 0 && (
          <span>
            {samples.passed === samples.total && <Icon name="check" />}
            {fill(labels.verifiedSamples, samples)}
          </span>
        )}
      </div>
      <div className="docs-pager">
        {previous && (
          <Link to={previous.url} rel="prev">
            <span>{labels.previous}</span>{' '}
            <strong>
              <bdi>{previous.label}</bdi>
            </strong>
          </Link>
        )}
        {next && (
          <Link to={next.url} rel="next">
            <span>{labels.next}</span>{' '}
            <strong>
              <bdi>{next.label}</bdi>
            </strong>
          </Link>
        )}
      </div>
    </footer>
  );
}
