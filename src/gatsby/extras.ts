// What only some sites ask for. Each part is loaded when its option is set, and not before.
import type { CreateResolversArgs, NodeInput, NodePluginArgs } from 'gatsby';
import { htmlSettings } from '../config/sources.js';
import type { CheckResult } from '../engine/types.js';
import { FEATURE_NODE_TYPES, type LoadViews } from './node-types.js';
import { hasType } from './resolvers.js';
import { site } from './site.js';
import type { Source } from './sources.js';
import { syncNodes } from './sync-nodes.js';

export async function extraTypes(): Promise<string[]> {
  const { config } = site();
  return [
    ...(config.html ? [(await import('./html/schema.js')).HTML_TYPES] : []),
    ...(config.components ? [(await import('./components/schema.js')).COMPONENT_TYPES] : []),
  ];
}

export async function extraResolvers(args: CreateResolversArgs, views: LoadViews): Promise<Record<string, object>[]> {
  const { config } = site();
  const html = config.html && (await import('./html/resolvers.js'));
  const hasFilter = htmlSettings(config)?.filter !== undefined;
  const hasMdx = hasType(args.intermediateSchema, 'Mdx');
  return [
    ...(html ? [html.htmlResolvers(hasFilter ? html.sourceTypesOf(args.intermediateSchema) : ['File'], views)] : []),
    ...(config.components ? [(await import('./components/resolvers.js')).componentResolvers(hasMdx)] : []),
  ];
}

export async function publishExtraNodes(args: NodePluginArgs, result: CheckResult, sources: Source[]): Promise<void> {
  const { config } = site();
  const nodes: NodeInput[] = [
    ...(config.html ? (await import('./html/nodes.js')).htmlNodesOf(args, result, sources) : []),
    ...(config.components ? (await import('./components/nodes.js')).componentNodesOf(args, result, sources) : []),
    ...(result.sitemap ? (await import('./docs/demos.js')).demoNodesOf(args, result.sitemap) : []),
  ];
  await syncNodes(args, FEATURE_NODE_TYPES, nodes);
}
