import type { ReactElement } from 'react';

export interface ApiCardProps {
  html: string;
  /** What it shows, as JSON: `{ kind: 'type', apiKey, type }`, `{ kind: 'endpoint', apiKey, endpoint }` or `{ kind: 'missing', message }`. */
  json: string;
}

/** Shows each type and each endpoint of an MDX page. A site replaces it by shadowing this file. */
export default function ApiCard({ html }: ApiCardProps): ReactElement {
  return <div dangerouslySetInnerHTML={{ __html: html }} />;
}
