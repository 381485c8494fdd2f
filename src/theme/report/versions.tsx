import type { ReactElement } from 'react';
import { count } from '../../base/plural.js';
import { hasStatus, STANDING_LABELS, type ReportData, type Standing, type StatusFilter } from './model.js';

interface Props {
  report: ReportData;
  selected: string;
  onSelect(version: string): void;
}

const COLUMNS: Standing[] = ['failed', 'passed', 'skipped'];

/** The totals of each version of the site. Choosing one narrows the results to it. */
export function Versions({ report: { versions = [], rows }, selected, onSelect }: Props): ReactElement {
  return (
    <section>
      <h2>Versions</h2>
      <div className="code-samples-totals code-samples-versions" role="group" aria-label="Filter by version">
        {versions.map((version) => {
          const own = rows.filter((row) => row.version === version);
          const amountOf = (status: StatusFilter): number => own.filter((row) => hasStatus(row, status)).length;
          const totals = COLUMNS.filter(amountOf).map(
            (each) => `${amountOf(each)} ${STANDING_LABELS[each].toLowerCase()}`,
          );
          if (amountOf('outside') > 0) totals.push(`${count(amountOf('outside'), 'error')} outside samples`);
          return (
            <button
              key={version}
              type="button"
              data-status={amountOf('failed') + amountOf('outside') > 0 ? 'failed' : 'passed'}
              aria-pressed={version === selected}
              onClick={() => onSelect(version === selected ? '' : version)}
            >
              <strong>{version}</strong> {totals.join(', ') || 'No samples'}
            </button>
          );
        })}
      </div>
    </section>
  );
}
