import { withPrefix } from 'gatsby';
import { useEffect, useState, type ReactElement, type ReactNode } from 'react';
import '../tokens.css';
import Header from './header.js';
import { followLink } from './links.js';
import { fill, type Frame, type Heading } from './model.js';
import Sidebar from './sidebar.js';
import './styles/layout.css';
import './styles/controls.css';
import './styles/navigation.css';
import './styles/prose.css';
import './styles/cards.css';
import './styles/components.css';
import './styles/landing.css';
import './styles/custom.css';
import Toc from './toc.js';

interface Props {
  frame: Frame;
  headings: Heading[];
  /** A landing page is wider, and has no sidebar or contents beside it. */
  isLanding?: boolean;
  children: ReactNode;
}

export default function Layout({ frame, headings, isLanding, children }: Props): ReactElement {
  const { labels, versions, route } = frame;
  const [isMenuOpen, setMenuOpen] = useState(false);
  useEffect(() => setMenuOpen(false), [route]);
  const old = versions.slice(1).find(({ isCurrent }) => isCurrent);

  return (
    <div
      className="code-samples-docs"
      data-menu-open={isMenuOpen || undefined}
      onClick={followLink}
      onKeyDown={({ key }) => key === 'Escape' && setMenuOpen(false)}
    >
      <a className="docs-skip" href="#docs-content">
        {labels.skip}
      </a>
      <Header frame={frame} isMenuOpen={isMenuOpen} onMenu={() => setMenuOpen(!isMenuOpen)} />
      <div className={isLanding ? 'docs-columns docs-landing' : 'docs-columns'}>
        <Sidebar frame={frame} />
        {headings.length > 1 && !isLanding && <Toc key={route} headings={headings} label={labels.onThisPage} />}
        <main id="docs-content">
          {old && (
            <p className="docs-notice" dir="auto">
              {fill(labels.oldVersion, { version: old.label })}{' '}
              <a href={withPrefix(versions[0]!.url)}>{labels.toLatest}</a>
            </p>
          )}
          {children}
        </main>
      </div>
    </div>
  );
}
