// Puts the gallery of samples in the manual's own frame.
import PageHead from 'gatsby-plugin-code-samples/src/docs/head';
import DocsLayout from 'gatsby-plugin-code-samples/src/docs/layout';
import type { ReactElement, ReactNode } from 'react';
import type { Frame } from '../../src/theme/docs/model.js';

const TITLE = 'The TypeScript samples of this manual';
const frameOf = (pageContext: object): Frame => (pageContext as { frame: Frame }).frame;

export default function Layout({ pageContext, children }: { pageContext: object; children: ReactNode }): ReactElement {
  return (
    <DocsLayout frame={frameOf(pageContext)} headings={[]}>
      <h1>{TITLE}</h1>
      <div className="docs-prose">{children}</div>
    </DocsLayout>
  );
}

export function Head({ pageContext }: { pageContext: object }): ReactElement {
  return <PageHead frame={frameOf(pageContext)} title={TITLE} />;
}
