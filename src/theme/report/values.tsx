import type { ReactElement } from 'react';
import type { ValueResult } from '../../core/checks/types.js';

const LABELS = { passed: 'Verified', failed: 'Wrong', unchecked: 'Unchecked' };

/** Each value that a sample claims, with its verdict. */
export function ValuesView({ values }: { values: ValueResult[] }): ReactElement {
  return (
    <ul className="code-samples-values" aria-label="Value claims">
      {values.map(({ line, status, claimed, reason }, index) => (
        <li key={index}>
          <span className="code-samples-badge" data-status={status === 'unchecked' ? 'not-run' : status}>
            {LABELS[status]}
          </span>{' '}
          <span className="code-samples-quiet">Line {line}:</span> {claimed && <code>{claimed}</code>}{' '}
          {reason && <span className="code-samples-quiet">{reason}</span>}
        </li>
      ))}
    </ul>
  );
}
