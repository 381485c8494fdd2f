// The Gatsby APIs of the TypeDoc source. The transformer runs the engine; this plugin publishes what concerns the API.
import type { GatsbyNode } from 'gatsby';
import { keepNodes, syncNodes } from '../../nodes/sync-nodes.js';
import { onResult } from '../../state/results.js';
import { site } from '../../state/site.js';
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
  onResult(async (result) => {
    const nodes = result.api.length === 0 ? [] : (await import('./nodes.js')).apiNodesOf(result, args.createNodeId);
    await syncNodes(args, NODE_TYPES, nodes);
  });
};

export const createPages: GatsbyNode['createPages'] = async (args) => {
  if (site().config.typedoc) await (await import('./pages.js')).createApiPages(args);
};
