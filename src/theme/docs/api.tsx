import type { HeadProps, PageProps } from 'gatsby';
import type { ReactElement } from 'react';
import { ApiBody } from '../api/body.js';
import type { ApiPage } from '../api/model.js';
import { sectionsOf } from '../api/sections.js';
import PageHead from './head.js';
import Layout from './layout.js';
import type { Frame } from './model.js';

type ApiDocPageContext = { frame: Frame; page: ApiPage };

/** An API page within the site. */
function ApiDocPage({ pageContext: { frame, page } }: PageProps<object, ApiDocPageContext>): ReactElement {
  return (
    <Layout frame={frame} headings={sectionsOf(page).map(({ title, id }) => ({ depth: 2, text: title, id }))}>
      <ApiBody page={page} />
    </Layout>
  );
}

function ApiDocPageHead({ pageContext: { frame, page } }: HeadProps<object, ApiDocPageContext>): ReactElement {
  return <PageHead frame={frame} title={page.trail.length > 0 ? page.entry.name : frame.labels.api} />;
}

// Aliases, as Gatsby deletes what each export names, and Fast Refresh would still refer to a deleted function.
// See gatsby/src/utils/babel/babel-plugin-remove-api.ts.
export default ApiDocPage;
export const Head = ApiDocPageHead;
