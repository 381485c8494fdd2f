// Finds the documents to check among Gatsby's nodes.
import path from 'node:path';
import type { Node, NodePluginArgs } from 'gatsby';
import { groupBy } from '../../base/group-by.js';
import { messageOf, UsageError } from '../../base/problem.js';
import type { Config } from '../../config/schema.js';
import { htmlSettings, type SourceNode } from '../../config/sources.js';
import { selector } from '../../core/documents/files/find.js';
import { formatOf, isHtmlFile } from '../../core/documents/format.js';
import type { DocumentInput } from '../../core/documents/types.js';
import { OWN_TYPE } from './resolvers.js';

/** A document, and the node that it comes from. The `site` option finds documents that have none. */
export interface DocumentSource {
  nodeId: string | null;
  input: DocumentInput;
}

/** Whether a change to this node may change a result. */
export function isSource(node: Node, config: Config): boolean {
  const { type } = node.internal;
  if (type === 'File' && formatOf(node.absolutePath as string)) return true;
  return (type === 'Mdx' && config.components !== undefined) || holdsHtml(node, config);
}

/** Every document of the site, by path. */
export async function sourcesOf(args: NodePluginArgs, config: Config): Promise<DocumentSource[]> {
  const isSelected = selector(config);
  const files = args
    .getNodesByType('File')
    .filter(({ absolutePath }) => formatOf(absolutePath as string) && isSelected(absolutePath as string))
    .map((node): DocumentSource => ({
      nodeId: node.id,
      input: { path: node.absolutePath as string, tags: tagsOf(node, args, config) },
    }));

  const sourced = new Set(files.map(({ input }) => input.path));
  const ofSite = config.site
    ? await (await import('../../features/docs-site/editions/files.js')).siteDocuments(config, sourceNamesOf(args))
    : [];
  const pages = ofSite.filter((file) => !sourced.has(file)).map((file) => ({ nodeId: null, input: { path: file } }));

  return [...files, ...pages, ...htmlSourcesOf(args, config)].sort((a, b) => (a.input.path < b.input.path ? -1 : 1));
}

/** gatsby-source-git only logs a clone that fails, and then makes no node. */
function sourceNamesOf({ getNodesByType }: NodePluginArgs): string[] {
  return getNodesByType('GitRemote').map((node) => node.sourceInstanceName as string);
}

function tagsOf(file: Node, { getNode }: NodePluginArgs, { components }: Config): DocumentInput['tags'] {
  const mdx = components && file.children.map((id) => getNode(id)).find((child) => child?.internal.type === 'Mdx');
  if (!components || (!mdx && formatOf(file.absolutePath as string) !== 'mdx')) return undefined;
  if (components.shouldIndexNode && !callOption('components.shouldIndexNode', components.shouldIndexNode, mdx ?? file))
    return undefined;
  return components.tagList.map((tag) =>
    typeof tag === 'string' ? [`^${tag.replace(/\W/g, '\\$&')}$`, ''] : [tag.source, tag.flags],
  );
}

function holdsHtml(node: Node, config: Config): boolean {
  const settings = config.html ? htmlSettings(config) : undefined;
  if (!settings || OWN_TYPE.test(node.internal.type)) return false;
  if (settings.filter) return Boolean(callOption('html.filter', settings.filter, node));
  return node.internal.type === 'File' && isHtmlFile(node.absolutePath as string);
}

function htmlSourcesOf({ getNodes, getNodesByType }: NodePluginArgs, config: Config): DocumentSource[] {
  const settings = htmlSettings(config);
  if (!settings) return [];
  const isSelected = selector(config);
  // A node stands in no folder that `include` could name.
  const isKept = selector({ ...config, include: undefined });
  const nodes = (settings.filter ? getNodes() : getNodesByType('File')).filter((node) => holdsHtml(node, config));

  const nameOf = ({ internal, slug, id }: Node): string =>
    `${internal.type}.${(typeof slug === 'string' ? slug : id).replace(/[^\p{L}\p{N}_-]+/gu, '-')}`;
  const byName = groupBy(
    nodes.toSorted((a, b) => (a.id < b.id ? -1 : 1)),
    nameOf,
  );

  return [...byName].flatMap(([name, alike]) =>
    alike.flatMap((node, index): DocumentSource[] => {
      const isFile = node.internal.type === 'File';
      const file = isFile
        ? (node.absolutePath as string)
        : path.join(config.root, `${name}${index > 0 ? `.${index + 1}` : ''}.html`);
      if (!(isFile ? isSelected : isKept)(file)) return [];
      const text = settings.source ? callOption('html.source', settings.source, node) : isFile ? undefined : node.html;
      if (typeof text !== 'string' && text !== null && text !== undefined) {
        throw new UsageError(`The HTML of the node ${name} is not a string. Make the option "html.source" return one.`);
      }
      const isUntrusted = !isFile && !settings.run;
      return [
        {
          nodeId: node.id,
          input: { path: file, format: 'html', text: text ?? (isFile ? undefined : ''), isUntrusted },
        },
      ];
    }),
  );
}

function callOption(option: string, callback: (node: SourceNode) => unknown, node: Node): unknown {
  try {
    return callback(node);
  } catch (error) {
    throw new UsageError(`The option "${option}" threw for a ${node.internal.type} node: ${messageOf(error)}. Fix it.`);
  }
}
