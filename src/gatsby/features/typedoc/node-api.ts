// The Gatsby APIs of the TypeDoc source. The transformer runs the engine; this plugin publishes what concerns the API.
import type { GatsbyNode } from 'gatsby';
import { rerunOvertakenQueries } from '../overtaken.js';
import { onResult } from '../results.js';
import { site } from '../site.js';
import { keepNodes, syncNodes } from '../sync-nodes.js';
import { TYPE_DEFINITIONS } from './schema.js';

const NODE_TYPES = ['Typedoc', 'ApiSymbol', 'SymbolLink'];

let isListening = false;

export const createSchemaCustomization: GatsbyNode['createSchemaCustomization'] = ({ actions }) => {
  actions.createTypes(TYPE_DEFINITIONS);
};

export const sourceNodes: GatsbyNode['sourceNodes'] = async (args) => {
  await keepNodes(args, NODE_TYPES);
  if (isListening) return;
  isListening = true;
  if (site().isDevelop) rerunOvertakenQueries(args, NODE_TYPES);
  onResult(async (result) => {
    const nodes = result.api.length === 0 ? [] : (await import('./nodes.js')).apiNodesOf(result, args.createNodeId);
    await syncNodes(args, NODE_TYPES, nodes);
  });
};

export const createPages: GatsbyNode['createPages'] = async (args) => {
  if (site().config.typedoc) await (await import('./pages.js')).createApiPages(args);
};
