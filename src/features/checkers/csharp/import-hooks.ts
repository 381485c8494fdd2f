// Module hooks that load Roslyn's package, which is built for a bundler: it imports its binary files for their URLs.
import type { InitializeHook, LoadHook } from 'node:module';

let packageUrl: string;

export const initialize: InitializeHook<string> = (url) => {
  packageUrl = url;
};

export const load: LoadHook = (url, context, nextLoad) => {
  if (!url.startsWith(packageUrl)) return nextLoad(url, context);
  if (url.endsWith('.js')) return nextLoad(url, { ...context, format: 'module' });
  return { format: 'module', source: `export default ${JSON.stringify(url)};`, shortCircuit: true };
};
