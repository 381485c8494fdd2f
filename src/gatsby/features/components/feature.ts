// The `components` option: ComponentInMdx nodes.
import type { GatsbyFeature } from '../../nodes/feature.js';
import { hasType } from '../../nodes/resolvers.js';
import { componentNodesOf } from './nodes.js';
import { componentResolvers } from './resolvers.js';
import { COMPONENT_TYPES } from './schema.js';

export const feature: GatsbyFeature = {
  typeDefinitions: COMPONENT_TYPES,
  resolvers: ({ intermediateSchema }) => componentResolvers(hasType(intermediateSchema, 'Mdx')),
  nodesOf: componentNodesOf,
};
