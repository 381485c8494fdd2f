import { useEffect, useState, type ReactElement } from 'react';
import { count } from '../../base/plural.js';
import '../panel.css';
import { ProblemView } from '../problem.js';
import './indicator.css';
import { usePageProblems } from './page-problems.js';
import type { Status } from './types.js';

/** It polls, as a stream for each tab would use up the browser's six connections. */
const POLL_INTERVAL = 400;

function useStatus(): Status | undefined {
  const [status, setStatus] = useState<Status>();
  useEffect(() => {
    let isWaiting = false;
    const poll = async (): Promise<void> => {
      if (document.hidden || isWaiting) return;
      isWaiting = true;
      // With the server gone, there is no status to show.
      setStatus(
        await fetch('/__code-samples/status')
          .then((response) => response.json())
          .catch(() => undefined),
      );
      isWaiting = false;
    };
    const timer = setInterval(() => void poll(), POLL_INTERVAL);
    return () => clearInterval(timer);
  }, []);
  return status;
}

export function Indicator(): ReactElement | null {
  const status = useStatus();
  const [isOpen, setOpen] = useState(false);
  const onPage = usePageProblems();
  if (!status) return null;
  const { isChecking, isReadingApi, fault, passed, possibleErrors, reportPath } = status;
  const errors = status.errorsOutsideSamples + onPage.length;
  const wrong = [status.failed > 0 && `${status.failed} failed`, errors > 0 && count(errors, 'error')].filter(Boolean);
  const failures = [...onPage, ...status.failures];
  const [state, label] = isChecking
    ? ['checking', 'Checking samples…']
    : fault
      ? ['failed', 'Samples not checked']
      : wrong.length > 0
        ? ['failed', wrong.join(', ')]
        : [isReadingApi ? 'checking' : 'passed', `${passed} passed`];

  return (
    <aside
      className="code-samples-panel code-samples-indicator"
      aria-label="Code samples"
      data-status={state}
      onKeyDown={(event) => event.key === 'Escape' && setOpen(false)}
    >
      <button type="button" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
        <span role="status">{isReadingApi ? `${label}, reading the API…` : label}</span>
      </button>
      {isOpen && (
        <div>
          {fault && <p className="code-samples-reasons">{fault}</p>}
          {!fault && failures.map((problem, index) => <ProblemView key={index} problem={problem} />)}
          {!fault && failures.length === 0 && <p>No sample fails.</p>}
          {!fault && possibleErrors > 0 && (
            <p className="code-samples-quiet">
              {possibleErrors === 1 ? '1 possible error is' : `${possibleErrors} possible errors are`} not shown.{' '}
              {reportPath ? (
                <a href={`${reportPath}?rule=possible-error`}>See the list</a>
              ) : (
                <>
                  Run <code>code-samples check --all</code>
                </>
              )}
              .
            </p>
          )}
          {reportPath && <a href={reportPath}>Open the report</a>}
        </div>
      )}
    </aside>
  );
}
