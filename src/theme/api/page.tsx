import type { HeadProps, PageProps } from 'gatsby';
import type { ReactElement } from 'react';
import '../tokens.css';
import { ApiBody } from './body.js';
import type { ApiPage } from './model.js';

type ApiPageContext = { page: ApiPage };

function ApiTemplate({ pageContext }: PageProps<object, ApiPageContext>): ReactElement {
  return (
    <main className="code-samples-api-page">
      <ApiBody page={pageContext.page} />
    </main>
  );
}

function ApiTemplateHead({ pageContext: { page } }: HeadProps<object, ApiPageContext>): ReactElement {
  return (
    <>
      <html lang="en" />
      <title>{[page.entry.name, page.trail[0]?.text].filter(Boolean).join(' | ')}</title>
    </>
  );
}

// Aliases, as Gatsby deletes what each export names, and Fast Refresh would still refer to a deleted function.
// See gatsby/src/utils/babel/babel-plugin-remove-api.ts.
export default ApiTemplate;
export const Head = ApiTemplateHead;
