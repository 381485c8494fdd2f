import { createRoot } from 'react-dom/client';
import { Indicator } from './indicator.js';

/** The indicator has a root of its own, so that it outlives a page that crashes and changes no layout. */
export function mountIndicator(): void {
  createRoot(document.body.appendChild(document.createElement('div'))).render(<Indicator />);
}
