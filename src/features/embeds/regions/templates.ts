import { commentIn } from './markers.js';

const LAYOUTS = {
  mini: ['api symbol=Options show=SELF,SUMMARY_PROPERTIES', 'api symbol=Main'],
  full: [
    '## Functions',
    'api show=FULL_FUNCTIONS level=3',
    '## Interfaces',
    'api show=SUMMARY_INTERFACES',
    '## Classes',
    'api show=FULL_CLASSES level=3',
  ],
};

export type ReadmeLayout = keyof typeof LAYOUTS;

/** A README of empty regions, for `update` to fill. */
export function template(layout: ReadmeLayout): string {
  const region = (text: string): string =>
    [`begin ${text}`, `end ${text.split(' ')[0]}`]
      .map((marker) => commentIn('markdown', `code-samples:${marker}`))
      .join('\n');
  const parts = ['head', 'toc depth=3', ...LAYOUTS[layout], 'license'];
  return parts.map((part) => (part.startsWith('#') ? part : region(part))).join('\n\n');
}
