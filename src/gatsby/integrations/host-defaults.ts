// What a site has told gatsby-remark-prismjs and gatsby-remark-embed-snippet holds for the blocks that we now show.
import type { NodePluginArgs } from 'gatsby';
import type { Options } from '../../config/schema.js';
import { optionsOfPlugin } from '../state/internals.js';

interface PrismOptions {
  showLineNumbers?: boolean;
  prompt?: { user?: string; host?: string; global?: boolean };
  aliases?: Record<string, string>;
}

/** Options that the site's own, in gatsby-config and in the config file, win over. */
export function hostDefaults(store: NodePluginArgs['store']): Options {
  // Gatsby lists the plugins of gatsby-transformer-remark and gatsby-plugin-mdx among the site's.
  const [prism] = optionsOfPlugin<PrismOptions>(store, 'gatsby-remark-prismjs');
  const [snippets] = optionsOfPlugin<{ directory?: string }>(store, 'gatsby-remark-embed-snippet');
  const { user, host, global } = prism?.prompt ?? {};
  return {
    ...(prism && {
      render: { lineNumbers: !!prism.showLineNumbers, prompt: { user, host, global }, aliases: prism.aliases },
    }),
    ...(snippets?.directory && { embed: { directory: snippets.directory } }),
  };
}
