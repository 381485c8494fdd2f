import { withPrefix } from 'gatsby';
import { useState, type ReactElement } from 'react';
import type { ReportData } from './model.js';

/** The symbols that documents link to, and the exports that no sample uses. */
export function ApiReport({ api }: { api: NonNullable<ReportData['api']> }): ReactElement {
  const { exports, uncoveredCount, uncovered, targets } = api;
  return (
    <section>
      <h2>API</h2>
      <Names summary={`Exports with no sample: ${uncoveredCount} of ${exports}`} names={uncovered} />
      {targets.length > 0 && <Names summary={`Names that documents link to: ${targets.length}`} names={targets} />}
    </section>
  );
}

/** The list is built when it is first opened, as it may be long. */
function Names({ summary, names }: { summary: string; names: [string, string | null][] }): ReactElement {
  const [isOpen, setOpen] = useState(false);
  return (
    <details className="code-samples-row" onToggle={() => setOpen(true)}>
      <summary>{summary}</summary>
      <ul className="code-samples-names">
        {isOpen &&
          names.map(([name, url]) => (
            <li key={name + url}>
              {url === null ? (
                `${name} (broken)`
              ) : url === '' ? (
                name
              ) : (
                <a href={url.startsWith('/') ? withPrefix(url) : url}>{name}</a>
              )}
            </li>
          ))}
      </ul>
    </details>
  );
}
