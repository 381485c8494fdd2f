import { Fragment, type ReactElement } from 'react';
import type { ApiEntry, ApiLink, ApiRow } from './model.js';

export function Member({ entry }: { entry: ApiEntry }): ReactElement {
  return (
    <div id={entry.anchor ?? undefined} className="code-samples-api-member">
      <h3>
        <a href={`#${entry.anchor}`}>{entry.name}</a> {entry.isStatic && <small>static</small>}{' '}
        {entry.isDeprecated && <small>deprecated</small>}
      </h3>
      <Entry entry={entry} />
      {entry.members.map((member) => (
        <Member key={member.anchor} entry={member} />
      ))}
    </div>
  );
}

/** `isOpen`: its samples are shown from the start. */
export function Entry({ entry, isOpen }: { entry: ApiEntry; isOpen?: boolean }): ReactElement {
  const { codeHtml, html, signatures, examplesHtml, inheritedFrom, source, samples, sampleCount } = entry;
  return (
    <>
      <Html html={codeHtml + html} />
      <Rows rows={entry.parameters} />
      {signatures.map((signature, index) => (
        <div key={index} id={signature.anchor ?? undefined}>
          <Html html={signature.codeHtml + signature.html} />
          <Rows rows={signature.parameters} />
        </div>
      ))}
      {examplesHtml && <p className="code-samples-api-title">Example</p>}
      <Html html={examplesHtml} />
      {(inheritedFrom ?? source) && (
        <p className="code-samples-api-note">
          {inheritedFrom ? 'Inherited from ' : 'Defined in '}
          <Linked {...(inheritedFrom ?? source!)} />
        </p>
      )}
      {sampleCount > 0 && (
        <details open={isOpen}>
          <summary>{`Used in ${sampleCount} verified sample${sampleCount === 1 ? '' : 's'}`}</summary>
          {samples.map(({ origin, html }, index) => (
            <Fragment key={index}>
              <Html html={html} />
              <p className="code-samples-api-note">
                From <Linked {...origin} />
              </p>
            </Fragment>
          ))}
        </details>
      )}
    </>
  );
}

export function Html({ html }: { html: string }): ReactElement | null {
  return html ? <div className="code-samples-api-text" dangerouslySetInnerHTML={{ __html: html }} /> : null;
}

function Rows({ rows }: { rows: ApiRow[] }): ReactElement {
  return (
    <>
      {rows.length > 0 && <p className="code-samples-api-title">Parameters</p>}
      {rows.map(({ name, defaultValue, html }, index) => (
        <div key={index} className="code-samples-api-row">
          <code>{defaultValue === null ? name : `${name} = ${defaultValue}`}</code>
          <Html html={html} />
        </div>
      ))}
    </>
  );
}

function Linked({ text, url }: ApiLink): ReactElement {
  return url ? <a href={url}>{text}</a> : <>{text}</>;
}
