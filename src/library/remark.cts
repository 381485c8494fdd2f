// The `/remark` entry for CommonJS. The plugin is an ES module, and loads with the first document.
import type { default as Plugin } from './remark.js' with { 'resolution-mode': 'import' };

const remarkCodeSamples: typeof Plugin = function (options) {
  return async (tree, file) => {
    const { default: plugin } = await import('./remark.js');
    const transform = plugin.call(this, options) as (...args: [typeof tree, typeof file]) => Promise<void>;
    await transform(tree, file);
  };
};
export = remarkCodeSamples;
