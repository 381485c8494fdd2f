// The transformer as Gatsby bundles it, for deferred and server-rendered pages. Nothing is checked there: the nodes of
// the build are at hand. The bundle may hold no compiler, so what is computed on request comes from the package itself.
import type { GatsbyNode } from 'gatsby';
import { messageOf } from '../base/problem.js';
import { componentResolvers } from './features/components/resolvers.js';
import { htmlResolvers, sourceTypesOf } from './features/html/resolvers.js';
import { registerRemarkPlugin } from './integrations/markdown-remark.js';
import { hasType, resolvers, SUMMARY_ID } from './nodes/resolvers.js';
import { treeFieldResolvers } from './nodes/tree-fields.js';
import type { LoadViews, SummaryNode } from './nodes/types.js';

let views: LoadViews;

export const onPluginInit: GatsbyNode['onPluginInit'] = ({ store, getNode }) => {
  let loading: ReturnType<LoadViews> | undefined;
  const load: LoadViews = async () => {
    const { viewsUrl, root, basePath, options, defaults } = (getNode(SUMMARY_ID) as SummaryNode).build;
    if (!options) {
      throw new Error(
        'Gatsby passes no function from gatsby-config to a deferred page. Move the options "render" and "html" to code-samples.config.mjs.',
      );
    }
    try {
      const module = (await import(/* webpackIgnore: true */ viewsUrl)) as typeof import('./views.js');
      await module.openSite(root, options, basePath, defaults);
      return module;
    } catch (error) {
      throw new Error(
        `gatsby-plugin-code-samples renders on request only where the site was built (${messageOf(error)}). ` +
          'Build this page statically, or query stored fields such as `code`.',
        { cause: error },
      );
    }
  };
  views = () => (loading ??= load());
  registerRemarkPlugin(store, views);
};

export const createResolvers: GatsbyNode['createResolvers'] = ({ createResolvers, intermediateSchema }) => {
  const all = [
    treeFieldResolvers(intermediateSchema, views),
    resolvers(views),
    hasType(intermediateSchema, 'HtmlRehype') ? htmlResolvers(sourceTypesOf(intermediateSchema), views) : {},
    hasType(intermediateSchema, 'ComponentInMdx') ? componentResolvers(hasType(intermediateSchema, 'Mdx')) : {},
  ];
  for (const each of all) createResolvers(each, { ignoreNonexistentTypes: true });
};
