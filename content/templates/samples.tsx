import { graphql, type PageProps } from 'gatsby';
import * as React from 'react';
import Layout from './layout';

export { Head } from './layout';

interface Data {
  codeSampleSummary: { passed: number; failed: number };
  allCodeSample: {
    nodes: { sampleId: string; file: string; line: number; html: string }[];
  };
}

export default function Samples({ data, pageContext }: PageProps<Data>): React.ReactElement {
  const { passed, failed } = data.codeSampleSummary;
  return (
    <Layout pageContext={pageContext}>
      <p>{`${passed} samples pass, and ${failed} fail.`}</p>
      {data.allCodeSample.nodes.map(({ sampleId, file, line, html }) => (
        <section key={sampleId}>
          <code>{`${file}:${line}`}</code>
          <div dangerouslySetInnerHTML={{ __html: html }} />
        </section>
      ))}
    </Layout>
  );
}

export const query = graphql`
  query Samples($lang: String!) {
    codeSampleSummary {
      passed
      failed
    }
    allCodeSample(
      filter: {
        lang: { eq: $lang }
        status: { eq: PASSED }
        # Keep private samples off the page.
        draft: { eq: false }
        hidden: { eq: false }
      }
      sort: [{ file: ASC }, { line: ASC }]
    ) {
      nodes {
        sampleId
        file
        line
        html
      }
    }
  }
`;
