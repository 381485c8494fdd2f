// The transformer's Gatsby APIs, in the order in which Gatsby calls them.
import type { GatsbyNode, Node } from 'gatsby';
import { formatOf } from '../documents/format.js';
import { gate } from './gate.js';
import { checkFirst, checkSoon, connect, stopChecking } from './live.js';
import { joinMarkdownPlugins, markdownRemarkResolvers, trackResults } from './markdown-plugins.js';
import { linkToParent, touchNodes } from './nodes.js';
import { createReportPage } from './report-page.js';
import { resolvers } from './resolvers.js';
import { TYPE_DEFINITIONS } from './schema.js';
import { openSite } from './site.js';
import { serveStatus } from './status.js';
import { markBuildFinished } from './store.js';
import { defineStylesheet, writeStylesheet } from './styles.js';

export const onPluginInit: GatsbyNode['onPluginInit'] = async (args, options) => {
  await openSite(args, options);
  joinMarkdownPlugins(args);
};

export const createSchemaCustomization: GatsbyNode['createSchemaCustomization'] = ({ actions }) => {
  actions.createTypes(TYPE_DEFINITIONS);
};

export const sourceNodes: GatsbyNode['sourceNodes'] = (args) => {
  touchNodes(args);
  connect(args);
};

export const shouldOnCreateNode: GatsbyNode<Node>['shouldOnCreateNode'] = ({ node }) =>
  node.internal.type === 'CodeSample' || (node.internal.type === 'File' && !!formatOf(node.absolutePath as string));

export const onCreateNode: GatsbyNode['onCreateNode'] = (args) => {
  if (args.node.internal.type === 'CodeSample') linkToParent(args);
  else checkSoon();
};

export const createResolvers: GatsbyNode['createResolvers'] = async ({ createResolvers }) => {
  createResolvers({ MarkdownRemark: markdownRemarkResolvers() }, { ignoreNonexistentTypes: true });
  createResolvers(resolvers(), { ignoreNonexistentTypes: true });
  // The first API that runs after every source plugin, and before any page is made.
  await checkFirst();
};

export const createPages: GatsbyNode['createPages'] = async (args) => {
  await writeStylesheet();
  await createReportPage(args);
};

export const onCreateWebpackConfig: GatsbyNode['onCreateWebpackConfig'] = (args) => {
  trackResults(args);
  defineStylesheet(args);
};

export const onCreateDevServer: GatsbyNode['onCreateDevServer'] = serveStatus;

export const onPostBuild: GatsbyNode['onPostBuild'] = async ({ reporter }) => {
  await stopChecking();
  markBuildFinished();
  gate(reporter);
};
