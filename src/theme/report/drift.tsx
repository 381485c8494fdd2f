import type { ReactElement } from 'react';
import type { Drift } from '../../features/docs-site/shared/types.js';

const KINDS: Record<Drift['kind'], string> = {
  changed: 'Differs',
  missing: 'Not translated',
  extra: 'Not in the original',
};

const fileAndLine = ({ file, line }: Drift['original']): string => (line === null ? file : `${file}:${line}`);

/** Translated samples whose code is no longer that of their originals, comments aside. */
export function DriftReport({ drift }: { drift: Drift[] }): ReactElement {
  return (
    <section className="code-samples-drift">
      <h2>Translations that have drifted</h2>
      {drift.length === 0 && <p className="code-samples-quiet">Every translated sample has its original's code.</p>}
      {drift.map(({ kind, translation, original }, index) => (
        <details key={index} className="code-samples-row" data-status="warning">
          <summary>
            <span className="code-samples-badge">{KINDS[kind]}</span>
            <code>{fileAndLine(translation)}</code>
          </summary>
          <div>
            {[original, translation].map(
              (side) =>
                side.code !== null && (
                  <figure key={side.file}>
                    <figcaption className="code-samples-quiet">{fileAndLine(side)}</figcaption>
                    <pre tabIndex={0}>{side.code}</pre>
                  </figure>
                ),
            )}
          </div>
        </details>
      ))}
    </section>
  );
}
