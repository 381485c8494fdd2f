import type { Node } from 'gatsby';
import type { ResolverContext } from '../../nodes/resolvers.js';

interface ChildArgs {
  filter?: object;
  sort?: object[];
  deep?: boolean;
}

async function childrenOf(
  { id }: Node,
  { filter, sort, deep }: ChildArgs,
  { nodeModel }: ResolverContext,
): Promise<Node[]> {
  const within = deep ? { ancestorIds: { in: [id] } } : { containerId: { eq: id } };
  const query = { filter: { ...filter, ...within }, sort: sort ?? [{ line: 'ASC' }, { column: 'ASC' }] };
  return [...(await nodeModel.findAll({ type: 'ComponentInMdx', query })).entries];
}

export function componentResolvers(hasMdx: boolean): Record<string, object> {
  const args = { filter: 'ComponentInMdxFilterInput', sort: '[ComponentInMdxSortInput]', deep: 'Boolean' };
  const mdx = {
    type: 'Mdx',
    description: 'The document that holds it.',
    resolve({ parent }: Node, _: unknown, { nodeModel }: ResolverContext) {
      const ids = nodeModel.getNodeById({ id: parent! })?.children ?? [];
      return nodeModel.getNodesByIds({ ids }).find(({ internal }) => internal.type === 'Mdx');
    },
  };
  return {
    ComponentInMdx: {
      ...(hasMdx && { mdx }),
      childrenComponentInMdx: {
        type: '[ComponentInMdx!]!',
        description: 'The nodes directly in it or, with `deep`, at any depth. In reading order unless sorted.',
        args,
        resolve: childrenOf,
      },
      childComponentInMdx: {
        type: 'ComponentInMdx',
        description: 'The first of `childrenComponentInMdx`.',
        args,
        resolve: async (...given: Parameters<typeof childrenOf>) => (await childrenOf(...given))[0],
      },
    },
  };
}
