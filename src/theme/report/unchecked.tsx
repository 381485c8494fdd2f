import type { ReactElement } from 'react';
import type { ReportData } from './model.js';

/** How many code blocks of each language were not checked. */
export function Unchecked({ counts }: { counts: ReportData['unchecked'] }): ReactElement {
  return (
    <section>
      <h2>Blocks that were not checked</h2>
      <ul className="code-samples-unchecked">
        {counts.map(({ lang, count }) => (
          <li key={lang}>
            <strong>{count.toLocaleString('en')}</strong> <code>{lang}</code>
          </li>
        ))}
      </ul>
    </section>
  );
}
