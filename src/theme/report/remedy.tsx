import type { ReactElement } from 'react';

/** Advice, with what it has in backticks set as code. */
export function Remedy({ text }: { text: string }): ReactElement {
  return <>{text.split('`').map((part, index) => (index % 2 ? <code key={index}>{part}</code> : part))}</>;
}
