import type { ReactElement } from 'react';
import { count } from '../../base/plural.js';
import type { ReportData } from './model.js';
import { Remedy } from './remedy.js';

const MAX_MODULES = 20;

/** The modules that did not resolve, with how many samples each costs and what to do. */
export function Unresolved({ groups }: { groups: ReportData['unresolved'] }): ReactElement {
  return (
    <section className="code-samples-unresolved">
      <h2>Modules that did not resolve</h2>
      <p className="code-samples-quiet">What samples do with these is not checked.</p>
      {groups.map(({ cause, remedy, modules }) => (
        <div key={cause}>
          <p>
            <strong>{cause}.</strong> <Remedy text={remedy} />
          </p>
          <ul>
            {modules.slice(0, MAX_MODULES).map(({ name, samples, isLibrary }) => (
              <li key={name}>
                <code>{name}</code> {count(samples, 'sample')}
                {isLibrary && <strong> · the library</strong>}
              </li>
            ))}
            {modules.length > MAX_MODULES && <li>and {modules.length - MAX_MODULES} more</li>}
          </ul>
        </div>
      ))}
    </section>
  );
}
