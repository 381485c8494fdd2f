import type { NodePluginArgs } from 'gatsby';
import { optionsOfPlugin } from './markdown-remark.js';
import remarkCodeSamples from './remark.js';

/** Puts our remark plugin first in the options of gatsby-plugin-mdx, unless the site has given it a place. */
export function registerMdxPlugin(store: NodePluginArgs['store']): void {
  for (const options of optionsOfPlugin<{ mdxOptions?: { remarkPlugins?: unknown[] } }>(store, 'gatsby-plugin-mdx')) {
    const plugins = ((options.mdxOptions ??= {}).remarkPlugins ??= []);
    if (!plugins.flat().some((plugin) => Object(plugin).showsCodeSamples)) plugins.unshift(remarkCodeSamples);
  }
}
