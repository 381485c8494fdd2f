// Adds our plugin to gatsby-transformer-remark. Gatsby has no public API for changing another plugin's options.
import type { Node, NodePluginArgs } from 'gatsby';
import type { Root } from 'mdast';
import type { LoadViews } from '../nodes/types.js';

const NAME = 'code-samples';

/** The options of each instance of a plugin, to change in place. */
export function optionsOfPlugin<T>(store: NodePluginArgs['store'], wanted: string): T[] {
  // Gatsby calls plugins from this list: see gatsby/src/utils/api-runner-node.js.
  const plugins = store.getState().flattenedPlugins as { name: string; pluginOptions: T }[];
  return plugins.filter(({ name }) => name === wanted).map(({ pluginOptions }) => pluginOptions);
}

/** Ours goes first, where the tree is still as the author wrote it. */
export function registerRemarkPlugin(store: NodePluginArgs['store'], views: LoadViews): void {
  type Args = Pick<NodePluginArgs, 'getNode'> & { markdownAST: Root; markdownNode: Node };
  const module = async ({ markdownAST, markdownNode, getNode }: Args): Promise<void> => {
    const path = markdownNode.parent && getNode(markdownNode.parent)?.absolutePath;
    if (typeof path === 'string')
      await (await views()).transformTree(markdownAST, markdownNode.internal.content ?? '', path, false);
  };
  for (const options of optionsOfPlugin<{ plugins?: { name: string }[] }>(store, 'gatsby-transformer-remark')) {
    // The rendering engine has a copy of the entry that the build made, without its function.
    const others = options.plugins?.filter(({ name }) => name !== NAME) ?? [];
    const own = { name: NAME, module, pluginOptions: {} };
    options.plugins = [own, ...others];
  }
}
