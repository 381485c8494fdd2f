import type { HeadProps, PageProps } from 'gatsby';
import type { ReactElement } from 'react';
import type { ReportData } from '../report/model.js';
import PageHead from './head.js';
import Layout from './layout.js';
import type { Frame } from './model.js';
// After the layout, so that every page has the stylesheets in one order. Webpack warns if they differ.
import ReportPage from '../report/page.js';
import './styles/report.css';

type ReportDocPageContext = { frame: Frame; report: ReportData };

/** The report page within the site. Its own text is English in a site of any language. */
function ReportDocPage(props: PageProps<object, ReportDocPageContext>): ReactElement {
  return (
    <Layout frame={props.pageContext.frame} headings={[]}>
      <div lang="en" dir="ltr">
        <ReportPage {...props} />
      </div>
    </Layout>
  );
}

function ReportDocPageHead({ pageContext: { frame } }: HeadProps<object, ReportDocPageContext>): ReactElement {
  return <PageHead frame={frame} title={frame.labels.report} isUnlisted />;
}

// Aliases, as Gatsby deletes what each export names, and Fast Refresh would still refer to a deleted function.
// See gatsby/src/utils/babel/babel-plugin-remove-api.ts.
export default ReportDocPage;
export const Head = ReportDocPageHead;
