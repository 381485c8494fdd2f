import type { ReactElement } from 'react';
import type { Guesses } from './model.js';

/** How an inferred sample was read, where its names came from, and which were assumed. */
export function GuessesView({ check, readings, names, assumed }: Guesses): ReactElement {
  return (
    <div className="code-samples-guesses">
      <p className="code-samples-quiet">
        Checked {check}.{readings.length > 0 && ` Read as: ${readings.join(', ')}.`}
      </p>
      {names.length + assumed.length > 0 && (
        <ul>
          {names.map(({ name, source }) => (
            <li key={name}>
              <code>{name}</code> {source}
            </li>
          ))}
          {assumed.map((name) => (
            <li key={name}>
              <code>{name}</code> assumed to be <code>any</code>
            </li>
          ))}
        </ul>
      )}
    </div>
  );
}
