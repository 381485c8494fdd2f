import type { ReactElement } from 'react';
import { describeFailures } from '../../base/failures.js';
import { STANDING_LABELS, type ReportData, type StatusFilter } from './model.js';

interface Props {
  report: ReportData;
  status: string;
  onSelect(status: string): void;
}

const SAMPLE_STATUSES = ['failed', 'passed', 'skipped'] as const;
const count = (amount: number, noun: string): string =>
  `${amount.toLocaleString('en')} ${noun}${amount === 1 ? '' : 's'}`;

/** The verdict, the samples by status, and the other totals. Each total also filters the results. */
export function Totals({ report, status, onSelect }: Props): ReactElement {
  const { counts } = report;
  const { errorsOutsideSamples, warnings, known, possibleErrors } = counts.problemCounts;
  const failures = describeFailures(counts.failed, errorsOutsideSamples);
  const others: [StatusFilter, number, string][] = [
    ['outside', errorsOutsideSamples, `${count(errorsOutsideSamples, 'error')} outside samples`],
    ['warning', warnings, count(warnings, 'warning')],
    ['known', known, `${count(known, 'known problem')} in the baseline`],
    ['possible', possibleErrors, count(possibleErrors, 'possible error')],
    ['not-run', counts.notRun, `${counts.notRun.toLocaleString('en')} not run`],
  ];
  const shownOthers = others.filter(([, amount]) => amount > 0);
  const filterBy = (chosen: StatusFilter) =>
    ({
      type: 'button',
      'aria-pressed': status === chosen,
      onClick: () => onSelect(status === chosen ? '' : chosen),
    }) as const;
  const facts = [
    `${count(report.total, 'sample')} in ${count(report.documents, 'document')}`,
    report.links.total > 0 && `${count(report.links.total, 'symbol link')}, ${report.links.broken} broken`,
    `TypeScript ${report.typescript}`,
  ];
  return (
    <header>
      <h1>
        Code samples{' '}
        <span className="code-samples-badge" data-status={failures ? 'failed' : 'passed'}>
          {failures || (known > 0 ? 'No new failures' : 'No failures')}
        </span>
      </h1>
      <p className="code-samples-quiet">{facts.filter(Boolean).join(' · ')}</p>
      {report.inferred && <p className="code-samples-quiet">{report.inferred}</p>}
      {report.values && <p className="code-samples-quiet">{report.values}</p>}
      <div className="code-samples-totals" role="group" aria-label="Filter by status">
        {SAMPLE_STATUSES.map((each) => (
          <button key={each} data-status={counts[each] > 0 ? each : 'skipped'} {...filterBy(each)}>
            <strong>{counts[each].toLocaleString('en')}</strong> {STANDING_LABELS[each]}
          </button>
        ))}
      </div>
      {shownOthers.length > 0 && (
        <div className="code-samples-other-totals" role="group" aria-label="Filter by kind of problem">
          {shownOthers.map(([each, , label]) => (
            <button key={each} data-status={each === 'outside' ? 'failed' : each} {...filterBy(each)}>
              {label}
            </button>
          ))}
        </div>
      )}
    </header>
  );
}
