// The `html` option: HtmlRehype nodes.
import { htmlSettings } from '../../../config/sources.js';
import type { GatsbyFeature } from '../../nodes/feature.js';
import { site } from '../../state/site.js';
import { htmlNodesOf } from './nodes.js';
import { htmlResolvers, sourceTypesOf } from './resolvers.js';
import { HTML_TYPES } from './schema.js';

export const feature: GatsbyFeature = {
  typeDefinitions: HTML_TYPES,
  resolvers({ intermediateSchema }, views) {
    const hasFilter = htmlSettings(site().config)?.filter !== undefined;
    return htmlResolvers(hasFilter ? sourceTypesOf(intermediateSchema) : ['File'], views);
  },
  nodesOf: htmlNodesOf,
};
