import type { ReactElement } from 'react';
import { STANDING_LABELS, STANDINGS, type ReportData, type Standing } from './model.js';

interface Props {
  report: ReportData;
  status: string;
  onSelect(status: string): void;
}

const ALWAYS_SHOWN: Standing[] = ['failed', 'passed', 'skipped'];
const count = (amount: number, noun: string): string =>
  `${amount.toLocaleString('en')} ${noun}${amount === 1 ? '' : 's'}`;

/** The verdict, and a total for each status that also filters by it. */
export function Totals({ report, status, onSelect }: Props): ReactElement {
  const amountOf = (standing: Standing): number => report.rows.filter((row) => row.standing === standing).length;
  const failed = amountOf('failed');
  const facts = [
    `${count(report.total, 'sample')} in ${count(report.documents, 'document')}`,
    report.links.total > 0 && `${count(report.links.total, 'symbol link')}, ${report.links.broken} broken`,
    `TypeScript ${report.typescript}`,
  ];
  return (
    <header>
      <h1>
        Code samples{' '}
        <span className="code-samples-badge" data-status={failed > 0 ? 'failed' : 'passed'}>
          {failed > 0 ? count(failed, 'failure') : amountOf('known') > 0 ? 'No new failures' : 'No failures'}
        </span>
      </h1>
      <p className="code-samples-quiet">{facts.filter(Boolean).join(' · ')}</p>
      {report.inferred && <p className="code-samples-quiet">{report.inferred}</p>}
      {report.values && <p className="code-samples-quiet">{report.values}</p>}
      <div className="code-samples-totals" role="group" aria-label="Filter by status">
        {STANDINGS.filter((standing) => ALWAYS_SHOWN.includes(standing) || amountOf(standing) > 0).map((standing) => (
          <button
            key={standing}
            type="button"
            data-status={amountOf(standing) > 0 ? standing : 'skipped'}
            aria-pressed={status === standing}
            onClick={() => onSelect(status === standing ? '' : standing)}
          >
            <strong>{amountOf(standing).toLocaleString('en')}</strong> {STANDING_LABELS[standing]}
          </button>
        ))}
      </div>
    </header>
  );
}
