import type { ReactElement } from 'react';

export interface CodeBlockProps {
  /** The whole block, with its tools and hover data. */
  html: string;
  code: string;
  lang: string;
  meta: string;
  title?: string;
  /** Absent for a block that is no sample. */
  status?: 'passed' | 'failed' | 'skipped';
  sampleId?: string;
}

/** Shows each code block of an MDX page. A site replaces it by shadowing this file. */
export default function CodeBlock({ html }: CodeBlockProps): ReactElement {
  return <div dangerouslySetInnerHTML={{ __html: html }} />;
}
