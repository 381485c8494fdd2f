import { graphql, Link, type HeadProps, type PageProps } from 'gatsby';
import type { ReactElement } from 'react';
import './page.css';

interface Entry {
  file: string;
  title: string;
  parent: { childMdx: { frontmatter: { order: number | null } } | null };
}

interface Data {
  document: Entry & { html?: string; samples: { status: string; typescriptVersion: string }[] };
  all: { nodes: Entry[] };
}

const orderOf = ({ parent }: Entry): number => parent.childMdx?.frontmatter.order ?? Number.MAX_SAFE_INTEGER;
const routeOf = ({ file }: Entry): string => `${file.replace(/^content|(\/index)?\.\w+$/g, '')}/`;

export default function ManualPage({ data: { document, all }, children }: PageProps<Data>): ReactElement {
  const passed = document.samples.filter(({ status }) => status === 'PASSED');
  return (
    <div className="manual">
      <nav aria-label="Manual">
        {[...all.nodes]
          .sort((a, b) => orderOf(a) - orderOf(b))
          .map((entry) => (
            <Link key={entry.file} to={routeOf(entry)}>
              {entry.title}
            </Link>
          ))}
        <Link to="/code-samples/">Sample report</Link>
      </nav>
      <main>
        <h1>{document.title}</h1>
        {document.html ? <div dangerouslySetInnerHTML={{ __html: document.html }} /> : children}
        {passed[0] && (
          <footer>
            Samples verified with TypeScript {passed[0].typescriptVersion}: {passed.length} of {document.samples.length}
            .
          </footer>
        )}
      </main>
    </div>
  );
}

export function Head({ data }: HeadProps<Data>): ReactElement {
  return (
    <>
      <html lang="en" />
      <title>{`${data.document.title} · Code samples`}</title>
    </>
  );
}

export const query = graphql`
  fragment ManualEntry on CodeSampleDocument {
    file
    title
    parent {
      ... on File {
        childMdx {
          frontmatter {
            order
          }
        }
      }
    }
  }
  query ManualPage($id: String!, $isMdx: Boolean!) {
    document: codeSampleDocument(id: { eq: $id }) {
      ...ManualEntry
      html @skip(if: $isMdx)
      samples {
        status
        typescriptVersion
      }
    }
    all: allCodeSampleDocument {
      nodes {
        ...ManualEntry
      }
    }
  }
`;
