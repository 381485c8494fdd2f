import type { Node } from 'gatsby';
import type { RenderedDocument } from '../../../output/html/types.js';
import { documentOf, OWN_TYPE, samplesOf, type ResolverContext } from '../../nodes/resolvers.js';
import type { DocumentNode, LoadViews } from '../../nodes/types.js';

export const htmlNodeIdOf = (parentId: string): string => `${parentId} >>> HtmlRehype`;

interface SchemaWithInterfaces {
  getType(name: string): object;
  getPossibleTypes(type: object): { name: string }[];
}

/** The types that `html.filter` may choose from. Today's nodes do not tell: a CMS may have no post yet. */
export function sourceTypesOf(schema: object): string[] {
  const types = (schema as SchemaWithInterfaces).getPossibleTypes((schema as SchemaWithInterfaces).getType('Node'));
  return types.map(({ name }) => name).filter((name) => !OWN_TYPE.test(name));
}

/** The fields of `HtmlRehype`, and those that lead to it from these types. */
export function htmlResolvers(parentTypes: string[], views: LoadViews): Record<string, object> {
  const ofDocument = (get: (document: DocumentNode, context: ResolverContext) => unknown): object => ({
    resolve(node: Node, _: unknown, context: ResolverContext) {
      const document = documentOf(node.parent, context);
      return document && get(document, context);
    },
  });
  const childHtmlRehype = {
    type: 'HtmlRehype',
    description: 'Its HTML, with code blocks checked and rendered.',
    resolve({ id }: Node, _: unknown, { nodeModel }: ResolverContext) {
      nodeModel.trackPageDependencies([{ id: htmlNodeIdOf(id) }]);
      return nodeModel.getNodeById({ id: htmlNodeIdOf(id) });
    },
  };

  return {
    ...Object.fromEntries(parentTypes.map((type) => [type, { childHtmlRehype }])),
    HtmlRehype: {
      html: ofDocument(async (document) => (await (await views()).rendered(document))?.html),
      htmlAst: ofDocument(async (document) => (await views()).renderedTree(document)),
      tableOfContents: ofDocument(async (document) => nest((await (await views()).rendered(document))?.headings ?? [])),
      codeSamples: {
        resolve: (node: Node, _: unknown, context: ResolverContext) =>
          samplesOf(documentOf(node.parent, context), context),
      },
    },
  };
}

interface TocItem {
  id: string;
  heading: string;
  items: TocItem[];
}

function nest(headings: RenderedDocument['headings']): TocItem[] {
  const open = [{ depth: 0, items: [] as TocItem[] }];
  for (const { depth, id, text } of headings) {
    while (open.at(-1)!.depth >= depth) open.pop();
    const item = { id, heading: text, items: [] };
    open.at(-1)!.items.push(item);
    open.push({ depth, items: item.items });
  }
  return open[0]!.items;
}
