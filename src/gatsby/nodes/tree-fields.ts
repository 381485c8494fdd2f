// The fields that other plugins compute from a tree that we change. They must follow the result as well as the text.
import type { Node } from 'gatsby';
import { documentOf, SUMMARY_ID, type ResolverContext } from './resolvers.js';
import type { LoadViews, SummaryNode } from './types.js';

const TREE_FIELDS = {
  MarkdownRemark: ['html', 'htmlAst', 'excerpt', 'excerptAst', 'headings', 'tableOfContents', 'timeToRead'],
  Mdx: ['excerpt', 'tableOfContents'],
};

type SchemaWithFields = { getType(name: string): { getFields(): object } | undefined };
type Resolver = (node: Node, args: unknown, context: ResolverContext, info: unknown) => unknown;

/** Makes the query depend on the result. gatsby-transformer-remark caches by the node's digest, so that covers it too. */
const resolve: Resolver = (node, args, context, info) => {
  const digest =
    documentOf(node.parent, context)?.internal.contentDigest ??
    (context.nodeModel.getNodeById({ id: SUMMARY_ID }) as SummaryNode | null)?.build?.settings;
  const internal = { ...node.internal, contentDigest: node.internal.contentDigest + digest };
  // `createResolvers` supplies `originalResolver`: see gatsby/src/schema/schema.js.
  return (info as { originalResolver: Resolver }).originalResolver({ ...node, internal }, args, context, info);
};

export function treeFieldResolvers(schema: object, views: LoadViews): Record<string, object> {
  // An excerpt in HTML goes into feeds, mails and cards.
  const resolveExcerpt: Resolver = async (...args) => {
    const excerpt = await resolve(...args);
    const hasBlock = typeof excerpt === 'string' && excerpt.includes('<figure class="code-block');
    return hasBlock ? (await views()).withStaticBlocks(excerpt) : excerpt;
  };
  const fieldOf = (name: string): [string, object] => [
    name,
    { resolve: name === 'excerpt' ? resolveExcerpt : resolve },
  ];
  // A site may declare one of these types without having its plugin.
  const fieldsOf = (type: string): object => (schema as SchemaWithFields).getType(type)?.getFields() ?? {};
  return Object.fromEntries(
    Object.entries(TREE_FIELDS).map(([type, fields]) => [
      type,
      Object.fromEntries(fields.filter((field) => field in fieldsOf(type)).map(fieldOf)),
    ]),
  );
}
