// Joins gatsby-plugin-mdx and gatsby-transformer-remark. Gatsby has no public API for another plugin's options.
import type { Node, NodePluginArgs } from 'gatsby';
import type { Root } from 'mdast';
import remarkCodeSamples, { transformTree } from './remark.js';
import { documentOf, type ResolverContext } from './resolvers.js';
import { settingsDigest } from './store.js';

interface LoadedPlugin {
  name: string;
  pluginOptions: { mdxOptions?: { remarkPlugins?: unknown[] }; plugins?: unknown[] };
}

interface SubPluginArgs extends Pick<NodePluginArgs, 'getNode'> {
  markdownAST: Root;
  markdownNode: Node;
}

async function transformMarkdown({ markdownAST, markdownNode, getNode }: SubPluginArgs): Promise<void> {
  const path = markdownNode.parent && getNode(markdownNode.parent)?.absolutePath;
  if (typeof path === 'string') await transformTree(markdownAST, markdownNode.internal.content ?? '', path, false);
}

/** Ours goes first, where the tree is still as the author wrote it. */
export function joinMarkdownPlugins({ store }: NodePluginArgs): void {
  for (const { name, pluginOptions } of store.getState().flattenedPlugins as LoadedPlugin[]) {
    if (name === 'gatsby-plugin-mdx') {
      const plugins = ((pluginOptions.mdxOptions ??= {}).remarkPlugins ??= []);
      if (!plugins.flat().some((plugin) => Object(plugin).showsCodeSamples)) plugins.unshift(remarkCodeSamples);
    } else if (name === 'gatsby-transformer-remark') {
      (pluginOptions.plugins ??= []).unshift({ name: 'code-samples', module: transformMarkdown, pluginOptions: {} });
    }
  }
}

type Resolver = (node: Node, args: unknown, context: ResolverContext, info: unknown) => unknown;

/** gatsby-transformer-remark caches its trees by the node's digest, so these fields see one that covers the result. */
export function markdownRemarkResolvers(): Record<string, { resolve: Resolver }> {
  const resolve: Resolver = (node, args, context, info) => {
    const digest = documentOf(node.parent, context)?.internal.contentDigest ?? settingsDigest();
    const internal = { ...node.internal, contentDigest: node.internal.contentDigest + digest };
    return (info as { originalResolver: Resolver }).originalResolver({ ...node, internal }, args, context, info);
  };
  return Object.fromEntries(['html', 'htmlAst', 'excerpt', 'excerptAst'].map((field) => [field, { resolve }]));
}
