import type { NodeInput, NodePluginArgs } from 'gatsby';
import { htmlSettings } from '../../../config/sources.js';
import type { CheckResult } from '../../../engine/types.js';
import type { DocumentSource } from '../../nodes/sources.js';
import { nodeOf } from '../../nodes/sync-nodes.js';
import { site } from '../../state/site.js';
import { settingsDigest } from '../../state/store.js';
import { htmlNodeIdOf } from './resolvers.js';

export function htmlNodesOf(
  { getNode }: NodePluginArgs,
  { documents }: CheckResult,
  sources: DocumentSource[],
): NodeInput[] {
  const names = htmlSettings(site().config)?.contextFields ?? [];
  const settings = settingsDigest();
  return sources.flatMap(({ nodeId, input }, index) => {
    const parent = input.format === 'html' && getNode(nodeId!);
    if (!parent) return [];
    const { digest, document } = documents[index]!;
    const context = Object.fromEntries(names.map((name) => [name, parent[name]]));
    return nodeOf(
      'HtmlRehype',
      htmlNodeIdOf(parent.id),
      { parent: parent.id, context },
      settings + digest,
      document.text,
    );
  });
}
