// The transformer's Gatsby APIs, in the order in which Gatsby calls them.
import type { GatsbyNode, Node } from 'gatsby';
import type { GraphQLSchema } from 'gatsby/graphql.js';
import { UsageError } from '../base/problem.js';
import {
  checkAgainstSchema,
  checkFirst,
  scheduleCheck,
  connect,
  mayAffectResult,
  startEarly,
  stopChecking,
} from './check/check-site.js';
import { gate } from './check/gate.js';
import { recordPagesCreated } from './develop/stale-queries.js';
import { serveStatus } from './develop/status.js';
import { loadFeatures } from './features/load.js';
import { publishTypedocHtml, serveTypedocHtml } from './features/typedoc/typedoc-html.js';
import { cleanBlocksInFeeds } from './integrations/feeds.js';
import { hostDefaults } from './integrations/host-defaults.js';
import { registerRemarkPlugin } from './integrations/markdown-remark.js';
import { registerMdxPlugin } from './integrations/mdx.js';
import { writeStylesheet } from './integrations/stylesheet.js';
import { linkToParent } from './nodes/publish.js';
import { resolvers } from './nodes/resolvers.js';
import { TYPE_DEFINITIONS } from './nodes/schema.js';
import { keepNodes } from './nodes/sync-nodes.js';
import { treeFieldResolvers } from './nodes/tree-fields.js';
import { NODE_TYPES, type LoadViews } from './nodes/types.js';
import { createReportPage } from './report/page.js';
import { finishedSchema, siteDirectory } from './state/internals.js';
import { openSite, site } from './state/site.js';
import { markBuildFinished } from './state/store.js';

const views: LoadViews = () => import('./views.js');

export const onPluginInit: GatsbyNode['onPluginInit'] = async (
  { store, basePath = '', reporter },
  { plugins, ...options },
) => {
  await openSite(siteDirectory(store), options, basePath, hostDefaults(store)).catch((error: unknown) => {
    if (!(error instanceof UsageError)) throw error;
    reporter.panic(`gatsby-plugin-code-samples: ${error.message}`);
  });
  registerRemarkPlugin(store, views);
  registerMdxPlugin(store);
  cleanBlocksInFeeds(store);
};

export const onPreBootstrap: GatsbyNode['onPreBootstrap'] = startEarly;

export const createSchemaCustomization: GatsbyNode['createSchemaCustomization'] = async ({ actions }) => {
  const features = await loadFeatures();
  actions.createTypes([TYPE_DEFINITIONS, ...features.flatMap((feature) => feature.typeDefinitions ?? [])]);
};

export const sourceNodes: GatsbyNode['sourceNodes'] = async (args) => {
  // Samples are many and large, and their parents keep them.
  await keepNodes(
    args,
    NODE_TYPES.filter((type) => type !== 'CodeSample'),
  );
  connect(args);
};

export const shouldOnCreateNode: GatsbyNode<Node>['shouldOnCreateNode'] = ({ node }) =>
  node.internal.type === 'CodeSample' || (site().isDevelop && mayAffectResult(node));

export const onCreateNode: GatsbyNode['onCreateNode'] = (args) => {
  if (args.node.internal.type === 'CodeSample') linkToParent(args);
  else scheduleCheck();
};

export const createResolvers: GatsbyNode['createResolvers'] = async (args) => {
  const features = await loadFeatures();
  for (const each of [
    treeFieldResolvers(args.intermediateSchema, views),
    resolvers(views),
    ...features.flatMap((feature) => feature.resolvers?.(args, views) ?? []),
  ]) {
    args.createResolvers(each, { ignoreNonexistentTypes: true });
  }
  // The first API that runs after every source plugin, and before any page is made.
  await checkFirst(args.intermediateSchema as GraphQLSchema);
};

export const createPages: GatsbyNode['createPages'] = async (args) => {
  const schema = finishedSchema(args.store);
  if (schema) await checkAgainstSchema(schema);
  recordPagesCreated(args);
  await writeStylesheet();
  await createReportPage(args);
  for (const feature of await loadFeatures()) await feature.createPages?.(args);
};

export const onCreateDevServer: GatsbyNode['onCreateDevServer'] = async (args) => {
  serveStatus(args);
  serveTypedocHtml(args);
  for (const feature of await loadFeatures()) feature.onCreateDevServer?.(args);
};

export const onPostBuild: GatsbyNode['onPostBuild'] = async (args) => {
  const { reporter } = args;
  await stopChecking();
  await publishTypedocHtml(args);
  for (const feature of await loadFeatures()) await feature.onPostBuild?.(args);
  markBuildFinished();
  gate(reporter);
};
