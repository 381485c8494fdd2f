import type { NodePluginArgs } from 'gatsby';
import type { Config } from '../config/schema.js';
import { isSelected } from '../documents/find.js';
import { formatOf } from '../documents/format.js';
import type { DocumentInput } from '../documents/types.js';

/** A document, and the node that it comes from. */
export interface Source {
  nodeId: string;
  input: DocumentInput;
}

/** Every document of the site, by path. */
export function sourcesOf({ getNodesByType }: NodePluginArgs, config: Config): Source[] {
  return getNodesByType('File')
    .map((node) => ({ nodeId: node.id, input: { path: node.absolutePath as string } }))
    .filter(({ input }) => formatOf(input.path) && isSelected(input.path, config))
    .sort((a, b) => (a.input.path < b.input.path ? -1 : 1));
}
