import type { Node, NodeInput, NodePluginArgs } from 'gatsby';
import { htmlSettings } from '../../config/sources.js';
import type { CheckResult } from '../../engine/types.js';
import type { RenderedDocument } from '../../render/types.js';
import { documentOf, rendered, samplesOf, type ResolverContext } from '../resolvers.js';
import { site } from '../site.js';
import { holdsHtml, type Source } from '../sources.js';
import { settingsDigest } from '../store.js';
import { nodeOf } from '../sync-nodes.js';

const idOf = (parentId: string): string => `${parentId} >>> HtmlRehype`;

export function htmlNodesOf({ getNode }: NodePluginArgs, { documents }: CheckResult, sources: Source[]): NodeInput[] {
  const names = htmlSettings(site().config)?.contextFields ?? [];
  const settings = settingsDigest();
  return sources.flatMap(({ nodeId, input }, index) => {
    const parent = input.format === 'html' && getNode(nodeId!);
    if (!parent) return [];
    const { digest, document } = documents[index]!;
    const context = Object.fromEntries(names.map((name) => [name, parent[name]]));
    return nodeOf('HtmlRehype', idOf(parent.id), { parent: parent.id, context }, settings + digest, document.text);
  });
}

/** The fields of `HtmlRehype`, and those that lead to it from each type that the filter chooses. */
export function htmlResolvers({ getNodes }: Pick<NodePluginArgs, 'getNodes'>): Record<string, object> {
  const { config } = site();
  const onRendered = (pick: (document: RenderedDocument) => unknown): object => ({
    async resolve(node: Node, _: unknown, context: ResolverContext) {
      const document = documentOf(node.parent, context);
      const result = document && (await rendered(document));
      return result && pick(result);
    },
  });
  const childHtmlRehype = {
    type: 'HtmlRehype',
    description: 'Its HTML, with code blocks checked and rendered.',
    resolve({ id }: Node, _: unknown, { nodeModel }: ResolverContext) {
      nodeModel.trackPageDependencies([{ id: idOf(id) }]);
      return nodeModel.getNodeById({ id: idOf(id) });
    },
  };

  const chosen = htmlSettings(config)?.filter ? getNodes().filter((node) => holdsHtml(node, config)) : [];
  const parents = new Set(['File', ...chosen.map(({ internal }) => internal.type)]);
  return {
    ...Object.fromEntries([...parents].map((type) => [type, { childHtmlRehype }])),
    HtmlRehype: {
      html: onRendered(({ html }) => html),
      htmlAst: onRendered(({ html }) => treeOf(html)),
      tableOfContents: onRendered(({ headings }) => nest(headings)),
      codeSamples: {
        resolve: (node: Node, _: unknown, context: ResolverContext) =>
          samplesOf(documentOf(node.parent, context), context),
      },
    },
  };
}

async function treeOf(html: string): Promise<unknown> {
  const { parseHtml } = await import('../../documents/html/read.js');
  return JSON.parse(JSON.stringify(parseHtml(html), (key, value) => (key === 'position' ? undefined : value)));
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
