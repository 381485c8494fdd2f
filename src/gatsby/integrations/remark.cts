// The `/gatsby-remark` entry for CommonJS. The plugin is an ES module, and loads with the first document.
import type { default as Plugin } from './remark.js' with { 'resolution-mode': 'import' };

const remarkCodeSamples: typeof Plugin = Object.assign(
  (): ReturnType<typeof Plugin> => async (tree, file) => (await import('./remark.js')).default()(tree, file),
  { showsCodeSamples: true },
);

export = remarkCodeSamples;
