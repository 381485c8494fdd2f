import type { PageProps } from 'gatsby';
import { useState, type ReactElement } from 'react';
import '../panel.css';
import { DescribeReason } from '../reasons.js';
import { ApiReport } from './api.js';
import { DriftReport } from './drift.js';
import { FilterBar, useFilters } from './filters.js';
import { describeRows, matches, PAGE_SIZE, type ReportData } from './model.js';
import { Remedy } from './remedy.js';
import './report.css';
import { ReportRow } from './row.js';
import { Totals } from './totals.js';
import { Unchecked } from './unchecked.js';
import { Unresolved } from './unresolved.js';
import { Versions } from './versions.js';

/** With the `site` option it has a `frame`, and stands in the `main` of docs/report.tsx. */
type ReportPageContext = { report: ReportData; reasons?: Record<string, string>; frame?: object };

function ReportPage({
  pageContext: { report, reasons = {}, frame },
}: PageProps<object, ReportPageContext>): ReactElement {
  const Root = frame ? 'div' : 'main';
  const [filters, setFilters] = useFilters();
  const [limit, setLimit] = useState(PAGE_SIZE);
  const rows = report.rows.filter((row) => matches(row, filters));
  const shown = rows.slice(0, limit);
  const filter: typeof setFilters = (change) => {
    setLimit(PAGE_SIZE);
    setFilters(change);
  };

  return (
    <Root className="code-samples-panel code-samples-report">
      <Totals report={report} status={filters.status} onSelect={(status) => filter({ status })} />
      {report.versions && (
        <Versions report={report} selected={filters.version} onSelect={(version) => filter({ version })} />
      )}
      {report.unresolved.length > 0 && <Unresolved groups={report.unresolved} />}
      {report.unchecked.length > 0 && <Unchecked counts={report.unchecked} />}
      {report.causes.length > 0 && (
        <section className="code-samples-causes">
          <h2>Common causes</h2>
          {report.causes.map(({ summary, remedy }) => (
            <p key={summary}>
              <strong>{summary}</strong> <Remedy text={remedy} />
            </p>
          ))}
        </section>
      )}
      {report.drift && <DriftReport drift={report.drift} />}
      <section>
        <h2>Results</h2>
        <FilterBar rows={report.rows} filters={filters} onChange={filter} />
        <p role="status" className="code-samples-quiet">
          {report.rows.length === 0
            ? 'No samples were found. Documents must be sourced with gatsby-source-filesystem.'
            : rows.length === 0
              ? 'Nothing matches these filters.'
              : `Showing ${shown.length.toLocaleString('en')} of ${describeRows(rows)}`}
        </p>
        <DescribeReason.Provider value={(reason) => <Remedy text={reasons[reason] ?? ''} />}>
          {shown.map((row) => (
            <ReportRow
              key={`${row.file} ${row.part} ${row.at} ${row.standing}`}
              row={row}
              part={report.parts[row.part]!}
            />
          ))}
        </DescribeReason.Provider>
        {shown.length < rows.length && (
          <button type="button" onClick={() => setLimit(limit + 2 * PAGE_SIZE)}>
            Show more
          </button>
        )}
      </section>
      {report.api && <ApiReport api={report.api} />}
    </Root>
  );
}

function ReportPageHead(): ReactElement {
  return (
    <>
      <html lang="en" />
      <title>Code samples</title>
      <meta name="robots" content="noindex" />
    </>
  );
}

// Aliases, as Gatsby deletes what each export names, and Fast Refresh would still refer to a deleted function.
// See gatsby/src/utils/babel/babel-plugin-remove-api.ts.
export default ReportPage;
export const Head = ReportPageHead;
