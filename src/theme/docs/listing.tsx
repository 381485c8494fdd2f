import { withPrefix, type HeadProps, type PageProps } from 'gatsby';
import type { ReactElement } from 'react';
import PageHead from './head.js';
import Layout from './layout.js';
import type { Frame, Listing } from './model.js';

type ListingPageContext = { frame: Frame; listing: Listing };

/** Tags, the gallery of demos, the 404 page, and the first page of a site that has no index. */
function ListingPage({ pageContext: { frame, listing } }: PageProps<object, ListingPageContext>): ReactElement {
  return (
    <Layout frame={frame} headings={[]}>
      <h1>{listing.title}</h1>
      {listing.lead && <p className="docs-lead">{listing.lead}</p>}
      <ul className="docs-cards">
        {listing.entries.map(({ label, url, description, frameUrl }, index) => (
          <li key={index}>
            {frameUrl && (
              <iframe src={frameUrl} title={`${description}: ${label}`} sandbox="allow-scripts" loading="lazy" />
            )}
            <a href={withPrefix(url)}>
              <strong>{label}</strong>
              {description && <span>{description}</span>}
            </a>
          </li>
        ))}
      </ul>
    </Layout>
  );
}

function ListingPageHead({ pageContext: { frame, listing } }: HeadProps<object, ListingPageContext>): ReactElement {
  return <PageHead frame={frame} title={listing.title} isUnlisted={listing.isNotFound} />;
}

// Aliases, as Gatsby deletes what each export names, and Fast Refresh would still refer to a deleted function.
// See gatsby/src/utils/babel/babel-plugin-remove-api.ts.
export default ListingPage;
export const Head = ListingPageHead;
