import { withAssetPrefix } from 'gatsby';
import { useEffect, useState, type ReactElement } from 'react';
import { ProblemView } from '../problem.js';
import { GuessesView } from './inference.js';
import { STANDING_LABELS, startsOpen, type Detail, type Row } from './model.js';
import { ValuesView } from './values.js';

const parts = new Map<string, Promise<Detail[]>>();

function load(part: string): Promise<Detail[]> {
  if (!parts.has(part)) {
    const request = fetch(withAssetPrefix(`/static/code-samples/${part}`)).then((response) => response.json());
    request.catch(() => parts.delete(part));
    parts.set(part, request);
  }
  return parts.get(part)!;
}

/** One sample. It loads its detail when it opens. */
export function ReportRow({ row, part }: { row: Row; part: string }): ReactElement {
  const [isOpen, setOpen] = useState(startsOpen(row));
  const [loaded, setLoaded] = useState<Detail | string>('Loading…');
  useEffect(() => {
    if (!isOpen || row.detail) return;
    let isWanted = true;
    void load(part)
      .then((details) => details[row.at]!)
      .catch(() => 'This could not be loaded. Reload the page.')
      .then((detail) => isWanted && setLoaded(detail));
    return () => void (isWanted = false);
  }, [isOpen, part, row]);
  const detail = row.detail ?? loaded;

  return (
    <details
      className="code-samples-row"
      data-status={row.standing}
      open={isOpen}
      onToggle={(event) => setOpen(event.currentTarget.open)}
    >
      <summary>
        <span className="code-samples-badge">{STANDING_LABELS[row.standing]}</span>
        {row.version && <strong>{row.version}</strong>}
        {row.file && <code>{`${row.file}:${row.line}`}</code>}
        <span className="code-samples-quiet">{row.label}</span>
      </summary>
      {typeof detail === 'string' ? isOpen && <p>{detail}</p> : <DetailView {...detail} />}
    </details>
  );
}

function DetailView(detail: Detail): ReactElement {
  const { problems, folded = [], code, output, playgroundUrl, guesses, values, isWithheld } = detail;
  if (isWithheld) {
    return (
      <div>
        <p className="code-samples-quiet">
          Drafts and hidden samples are not published. See this one in <code>gatsby develop</code>.
        </p>
      </div>
    );
  }
  return (
    <div>
      {problems.map((problem, index) => (
        <ProblemView key={index} problem={problem} />
      ))}
      {folded.length > 0 && (
        <details className="code-samples-folded">
          <summary>{folded.length === 1 ? '1 possible error' : `${folded.length} possible errors`}</summary>
          {folded.map((problem, index) => (
            <ProblemView key={index} problem={problem} />
          ))}
        </details>
      )}
      {problems.length === 0 && <pre tabIndex={0}>{code}</pre>}
      {values && <ValuesView values={values} />}
      {guesses && <GuessesView {...guesses} />}
      {output && (
        <figure>
          <figcaption className="code-samples-quiet">Output</figcaption>
          <pre tabIndex={0}>{output}</pre>
        </figure>
      )}
      {playgroundUrl && (
        <a href={playgroundUrl} target="_blank" rel="noreferrer">
          Open in the Playground
        </a>
      )}
    </div>
  );
}
