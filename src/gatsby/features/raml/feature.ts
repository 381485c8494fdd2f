// The `raml` option: RamlApi, RamlType and RamlEndpoint nodes.
import type { GatsbyFeature } from '../../nodes/feature.js';
import { nodeOf } from '../../nodes/sync-nodes.js';
import { RAML_TYPES } from './schema.js';

export const feature: GatsbyFeature = {
  typeDefinitions: RAML_TYPES,
  nodesOf: ({ createNodeId }, { raml = [] }) =>
    raml.flatMap(({ apiKey, file, model }) => {
      if (!model) return [];
      const { types, endpoints, ...api } = model;
      const node = (type: string, name: string, fields: object): ReturnType<typeof nodeOf> =>
        nodeOf(type, createNodeId(JSON.stringify([type, apiKey, name])), { apiKey, ...fields });
      const typeNodes = types.map((type) => node('RamlType', type.name, type));
      const endpointNodes = endpoints.map((each) => node('RamlEndpoint', `${each.method} ${each.path}`, each));
      const ids = { types: typeNodes.map(({ id }) => id), endpoints: endpointNodes.map(({ id }) => id) };
      return [node('RamlApi', '', { ...api, file, ...ids }), ...typeNodes, ...endpointNodes];
    }),
};
