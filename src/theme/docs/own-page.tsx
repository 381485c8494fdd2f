// The site's layout, for a page of the site's own: `gatsby-plugin-code-samples/src/docs/own-page`.
import frames from '#site-frames';
import { withPrefix } from 'gatsby';
import type { ReactElement, ReactNode } from 'react';
import PageHead from './head.js';
import DocsLayout from './layout.js';
import type { Frame, Heading } from './model.js';

interface PageDetails {
  /** The prop that Gatsby gives a page and its `Head`. */
  location: { pathname: string };
  title: string;
  description?: string;
}

interface Props extends Omit<PageDetails, 'title'> {
  /** Without one, the page brings its own `h1`. */
  title?: string;
  /** For the table of contents. */
  headings?: Heading[];
  /** A wide page, with no sidebar. */
  isLanding?: boolean;
  children?: ReactNode;
}

/** That of the language whose routes the page is among. */
function frameAt(location: PageDetails['location'] | undefined): Frame {
  if (!Array.isArray(frames))
    throw new Error('The layout of gatsby-plugin-code-samples needs its "site" option. Set it.');
  if (!location)
    throw new Error("The layout of gatsby-plugin-code-samples needs the page's `location` prop. Pass it on.");
  const [original, ...translations] = frames as [Frame, ...Frame[]];
  const path = location.pathname.slice(withPrefix('/').length - 1).replace(/\/?$/, '/');
  const route = path.replace(/(%[89a-f][\da-f])+/gi, decodeOrKeep);
  return { ...(translations.find(({ home }) => route.startsWith(home)) ?? original), route };
}

/** A 404 page is shown at any address, even one that is not valid UTF-8. */
function decodeOrKeep(text: string): string {
  try {
    return decodeURI(text);
  } catch {
    return text;
  }
}

export function Layout({ location, title, description, headings = [], isLanding, children }: Props): ReactElement {
  return (
    <DocsLayout frame={frameAt(location)} headings={headings} isLanding={isLanding}>
      {title && <h1>{title}</h1>}
      {description && <p className="docs-lead">{description}</p>}
      <div className="docs-prose">{children}</div>
    </DocsLayout>
  );
}

/** For the page's `Head` export: its title, language and links. */
export function LayoutHead({ location, title, description }: PageDetails): ReactElement {
  return <PageHead frame={frameAt(location)} title={title} description={description} />;
}
