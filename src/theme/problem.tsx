import { useContext, type ReactElement } from 'react';
import type { Problem } from '../base/problem.js';
import { DescribeReason } from './reasons.js';

/** A problem with its code frame. In `gatsby develop` its place opens the editor. */
export function ProblemView({ problem }: { problem: Problem }): ReactElement {
  const { file, line, column, endColumn = column + 1, rule, reason, message, frame } = problem;
  const describe = useContext(DescribeReason);
  const [headline, ...details] = message.split('\n');
  const place = `${file}:${line}:${column}`;
  // The route is internal: see gatsby/src/utils/start-server.ts.
  const openEditor = (): void =>
    void fetch(`/__open-stack-frame-in-editor?${new URLSearchParams({ fileName: file, lineNumber: String(line) })}`);

  return (
    <div className="code-samples-finding" data-status={problem.severity === 'error' ? 'failed' : 'warning'}>
      <p>
        <strong>{headline}</strong>
      </p>
      {details.length > 0 && <p className="code-samples-reasons">{details.join('\n')}</p>}
      <p className="code-samples-quiet">
        <code>{rule}</code> at{' '}
        {process.env.NODE_ENV === 'development' ? (
          <button type="button" title="Open in the editor" onClick={openEditor}>
            {place}
          </button>
        ) : (
          <code>{place}</code>
        )}
      </p>
      {reason && (
        <p className="code-samples-quiet code-samples-reason">
          Reason: <code>{reason}</code>. {describe(reason)}
        </p>
      )}
      {frame && (
        <pre tabIndex={0} className="code-samples-frame">
          {frame.lines.map((text, index) => {
            const number = frame.firstLine + index;
            return (
              <span key={number} data-line={number} data-faulty={number === line || undefined}>
                {number === line ? (
                  <>
                    {text.slice(0, column - 1)}
                    <mark>{text.slice(column - 1, endColumn - 1) || ' '}</mark>
                    {text.slice(endColumn - 1)}
                  </>
                ) : (
                  text
                )}
                {'\n'}
              </span>
            );
          })}
        </pre>
      )}
    </div>
  );
}
