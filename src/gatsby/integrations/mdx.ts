import type { NodePluginArgs } from 'gatsby';
import { recmaGuard } from '../develop/guard-mdx.js';
import { optionsOfPlugin } from '../state/internals.js';
import { site } from '../state/site.js';
import { readResult } from '../state/store.js';
import remarkCodeSamples from './remark.js';

interface MdxOptions {
  remarkPlugins?: unknown[];
  recmaPlugins?: unknown[];
}

/** Puts our remark plugin first in the options of gatsby-plugin-mdx, unless the site has given it a place. */
export function registerMdxPlugin(store: NodePluginArgs['store']): void {
  for (const options of optionsOfPlugin<{ mdxOptions?: MdxOptions }>(store, 'gatsby-plugin-mdx')) {
    const plugins = ((options.mdxOptions ??= {}).remarkPlugins ??= []);
    if (!plugins.flat().some((plugin) => Object(plugin).showsCodeSamples)) plugins.unshift(remarkCodeSamples);
    if (site().isDevelop) (options.mdxOptions.recmaPlugins ??= []).push(recmaGuard(readResult));
  }
}
