// The HTML page that runs a demo inside a sandboxed iframe.
import { escapeHtml } from '../../../base/markup.js';
import type { Bundle } from './bundle.js';

/** What a demo finds in the page unless it brings markup of its own. */
export const DEFAULT_MARKUP = '<div id="root"></div>\n<div id="app"></div>';

const STYLE = `:root{color-scheme:light dark;font:16px/1.5 system-ui,sans-serif}body{margin:1rem}
#demo-console{margin:1rem 0 0;font:13px/1.6 ui-monospace,monospace;white-space:pre-wrap;overflow-wrap:anywhere}
#demo-console:empty{display:none}#demo-console .error{color:light-dark(#b91c2b,#ff949b)}`;

/** Shows what the demo logs and throws, as a reader has no console open. */
const CONSOLE = `{
  const text = (value) => {
    try {
      return typeof value === 'object' && !(value instanceof Error) ? JSON.stringify(value) : String(value);
    } catch {
      return String(value);
    }
  };
  const panel = document.getElementById('demo-console');
  const show = (level, values) => {
    panel.append(Object.assign(document.createElement('div'), { className: level, textContent: values.map(text).join(' ') }));
    if (panel.children.length > 200) panel.firstChild.remove();
  };
  for (const level of ['log', 'info', 'warn', 'error']) {
    const original = console[level];
    console[level] = (...values) => (show(level, values), original(...values));
  }
  addEventListener('error', (event) => show('error', [event.error ?? event.message]));
  addEventListener('unhandledrejection', (event) => show('error', [event.reason]));
}`;

/** The page that runs a demo. It is one file, since a sandboxed frame may load no module from its own site. */
export function framePage({ script, css, markup }: Bundle, title: string): string {
  // esbuild escapes the end tags. This would make the parser look past the real one.
  const inline = script.replaceAll('<!--', '\\x3C!--');
  return `<!doctype html>
<html><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="robots" content="noindex"><title>${escapeHtml(title)}</title><style>${STYLE}\n${css}</style></head>
<body>${markup ?? DEFAULT_MARKUP}<div id="demo-console" role="log"></div>
<script>${CONSOLE}</script><script type="module">${inline}</script></body></html>
`;
}
