import type { HeadProps, PageProps } from 'gatsby';
import type { ReactElement } from 'react';
import '../tokens.css';
import { ApiBody } from './body.js';
import type { ApiPage } from './model.js';

type Context = { page: ApiPage };

export default function ApiTemplate({ pageContext }: PageProps<object, Context>): ReactElement {
  return (
    <main className="code-samples-api-page">
      <ApiBody page={pageContext.page} />
    </main>
  );
}

export function Head({ pageContext: { page } }: HeadProps<object, Context>): ReactElement {
  return (
    <>
      <html lang="en" />
      <title>{[page.entry.name, page.trail[0]?.text].filter(Boolean).join(' | ')}</title>
    </>
  );
}
