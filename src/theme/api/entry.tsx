import { Fragment, type ReactElement } from 'react';
import type { ApiEntry, ApiLink, ApiRow, ApiText } from './model.js';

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
  const { signatures, examplesHtml, inheritedFrom, source, samples, sampleCount } = entry;
  return (
    <>
      {entry.importHtml && (
        <div className="code-samples-api-import">
          <Html html={entry.importHtml} />
        </div>
      )}
      <Declaration {...entry} />
      {signatures.map((signature, index) => (
        <div key={index} id={signature.anchor ?? undefined} className="code-samples-api-signature">
          <Declaration {...signature} />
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
      {samples.length > 0 && (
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

function Declaration(props: ApiText & { codeHtml: string; parameters: ApiRow[] }): ReactElement {
  const { codeHtml, html, resultStart, parameters } = props;
  return (
    <>
      <Html html={codeHtml + html.slice(0, resultStart)} />
      <Rows rows={parameters} />
      <Html html={html.slice(resultStart)} />
    </>
  );
}

function Rows({ rows }: { rows: ApiRow[] }): ReactElement {
  return (
    <>
      {rows.length > 0 && <p className="code-samples-api-title">Parameters</p>}
      {rows.map(({ name, type, isOptional, isRest, defaultValue, html }, index) => (
        <div key={index} className="code-samples-api-row code-samples-api-parameter">
          <code>
            <b>{`${isRest ? '...' : ''}${name}${isOptional && defaultValue === null ? '?' : ''}`}</b>
            {type.length > 0 && ': '}
            {type.map((piece, at) => (
              <Linked key={at} {...piece} />
            ))}
            {defaultValue !== null && ` = ${defaultValue}`}
          </code>
          <Html html={html} />
        </div>
      ))}
    </>
  );
}

function Linked({ text, url }: ApiLink): ReactElement {
  return url ? <a href={url}>{text}</a> : <>{text}</>;
}
