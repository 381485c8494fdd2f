import { graphql, type HeadProps, type PageProps } from 'gatsby';
import PageHead from 'gatsby-plugin-code-samples/src/docs/head';
import Layout from 'gatsby-plugin-code-samples/src/docs/layout';
import type { ReactElement } from 'react';
import type { Frame } from '../../src/theme/docs/model.js';

interface Data {
  codeSampleSummary: { total: number; passed: number; typescriptVersion: string };
  allCodeSample: { nodes: { sampleId: string; file: string; line: number; html: string }[] };
}

const TITLE = 'The samples of this manual';

export default function Samples({ data, pageContext }: PageProps<Data, { frame: Frame }>): ReactElement {
  const { total, passed, typescriptVersion } = data.codeSampleSummary;
  return (
    <Layout frame={pageContext.frame} headings={[]}>
      <h1>{TITLE}</h1>
      <p className="docs-lead">{`${passed} of ${total} pass with TypeScript ${typescriptVersion}. These are the ones in TypeScript.`}</p>
      <div className="docs-prose">
        {data.allCodeSample.nodes.map(({ sampleId, file, line, html }) => (
          <section key={sampleId}>
            <code>{`${file}:${line}`}</code>
            <div dangerouslySetInnerHTML={{ __html: html }} />
          </section>
        ))}
      </div>
    </Layout>
  );
}

export function Head({ pageContext }: HeadProps<Data, { frame: Frame }>): ReactElement {
  return <PageHead frame={pageContext.frame} title={TITLE} />;
}

export const query = graphql`
  query ManualSamples {
    codeSampleSummary {
      total
      passed
      typescriptVersion
    }
    allCodeSample(filter: { lang: { eq: "ts" }, status: { eq: PASSED } }, sort: [{ file: ASC }, { line: ASC }]) {
      nodes {
        sampleId
        file
        line
        html
      }
    }
  }
`;
