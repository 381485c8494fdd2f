import { createRequire } from 'node:module';
import { distPath } from '../../base/paths.js';

/** How many terminal columns a text takes. */
export function terminalWidth(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  // string-width builds its Unicode tables as it loads, which would slow the start of every command. So the build
  // bundles it as CommonJS, which can be loaded here.
  const loaded = createRequire(import.meta.url)(
    distPath('output/reporters/string-width.cjs'),
  ) as typeof import('string-width');
  return loaded.default(text);
}
