import type { ReactElement } from 'react';
import './api.css';
import { Entry, Html, Member } from './entry.js';
import type { ApiPage } from './model.js';
import { TYPES_HEADING } from './sections.js';

/** An API page without its frame, for any layout to wrap. */
export function ApiBody({ page }: { page: ApiPage }): ReactElement {
  const { kind, isReadme, trail, entry, groups, unexportedTypes } = page;
  const detailed = groups.filter(({ entries }) => entries.length > 0);
  return (
    <article className="code-samples-api">
      {trail.length > 0 && (
        <nav aria-label="Breadcrumbs" className="code-samples-api-trail">
          {trail.map(({ text, url }, index) => (
            <a key={url} href={url}>
              {/* A library's main module has the library's name. */}
              {index === 0 && text === (trail[1]?.text ?? entry.name) ? 'API' : text}
            </a>
          ))}
        </nav>
      )}
      <h1>
        {entry.name} <small>{kind === 'Project' ? 'API' : kind.replace(/(?<=.)[A-Z]/g, ' $&').toLowerCase()}</small>
      </h1>
      {!isReadme && <Entry entry={entry} isOpen={groups.length === 0} />}
      {detailed.length > 0 && (
        <nav aria-label="Members" className="code-samples-api-index">
          {detailed.map(({ title, entries }) => (
            <p key={title}>
              <strong>{title}</strong>
              {entries.map(({ name, anchor }) => (
                <a key={anchor} href={`#${anchor}`}>
                  {name}
                </a>
              ))}
            </p>
          ))}
        </nav>
      )}
      {groups.map(({ title, id, listed, entries }) => (
        <section key={title}>
          <h2 id={id}>{title}</h2>
          {listed.map(({ name, anchor, url, html }) => (
            <div key={name + url} id={anchor ?? undefined} className="code-samples-api-row">
              <a href={url}>{name}</a>
              <Html html={html} />
            </div>
          ))}
          {entries.map((member) => (
            <Member key={member.anchor} entry={member} />
          ))}
        </section>
      ))}
      {unexportedTypes.length > 0 && (
        <section>
          <h2 id={TYPES_HEADING.id}>{TYPES_HEADING.title}</h2>
          <p className="code-samples-api-note">The modules of this reference do not export these types.</p>
          {unexportedTypes.map(({ name, anchor, codeHtml, html }) => (
            <div key={anchor} id={anchor} className="code-samples-api-member">
              <h3>
                <a href={`#${anchor}`}>{name}</a>
              </h3>
              <Html html={codeHtml + html} />
            </div>
          ))}
        </section>
      )}
      {isReadme && (
        <section>
          <h2 id="group:readme">Readme</h2>
          <Entry entry={entry} />
        </section>
      )}
    </article>
  );
}
