// Adds our plugin to gatsby-transformer-remark. Gatsby has no public API for changing another plugin's options.
import type { Node, NodePluginArgs } from 'gatsby';
import type { Nodes, Root } from 'mdast';
import type { LoadViews } from '../nodes/types.js';
import { optionsOfPlugin } from '../state/internals.js';

const NAME = 'code-samples';

type Args = Pick<NodePluginArgs, 'getNode'> & { markdownAST: Root; markdownNode: Node };

/** An entry of gatsby-transformer-remark's `plugins`, once Gatsby has loaded it. */
interface RemarkPlugin {
  name: string;
  module?: (args: Args, options: unknown) => unknown;
}

/** Ours goes first, where the tree is still as the author wrote it. */
export function registerRemarkPlugin(store: NodePluginArgs['store'], views: LoadViews): void {
  const module = async ({ markdownAST, markdownNode, getNode }: Args): Promise<void> => {
    const path = markdownNode.parent && getNode(markdownNode.parent)?.absolutePath;
    if (typeof path === 'string')
      await (await views()).transformTree(markdownAST, markdownNode.internal.content ?? '', path, false);
  };
  for (const options of optionsOfPlugin<{ plugins?: RemarkPlugin[] }>(store, 'gatsby-transformer-remark')) {
    // The rendering engine has a copy of the entry that the build made, without its function.
    const others = options.plugins?.filter(({ name }) => name !== NAME) ?? [];
    const own = { name: NAME, module, pluginOptions: {} };
    options.plugins = [own, ...others.map(onlyIfEmbedsRemain)];
  }
}

/**
 * gatsby-remark-embed-snippet uses unist-util-visit 2 without depending on it, and crashes where a package manager has
 * hoisted our later version. We have filled its embeds by then, so it is called only for one inside a sentence.
 */
function onlyIfEmbedsRemain(plugin: RemarkPlugin): RemarkPlugin {
  const { name, module } = plugin;
  if (name !== 'gatsby-remark-embed-snippet' || typeof module !== 'function') return plugin;
  return { ...plugin, module: (args, options) => (hasEmbed(args.markdownAST) ? module(args, options) : undefined) };
}

function hasEmbed(node: Nodes): boolean {
  if (node.type === 'inlineCode') return node.value.startsWith('embed:');
  return 'children' in node && node.children.some(hasEmbed);
}
