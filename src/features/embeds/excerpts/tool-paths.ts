// Where the paths of other tools start: gatsby-remark-embed-snippet's `directory`, VitePress's `@` and Vocs's `~`.
import path from 'node:path';
import type { Place } from '../../../base/problem.js';
import { foldersAbove } from '../../../core/documents/readers/site-generator.js';
import type { Block } from '../../../core/documents/types.js';
import type { Attributes } from '../shared/attributes.js';
import { directiveError, type EmbedWorkspace } from '../shared/workspace.js';

/** A block's attributes, with a `file` that starts from the document's folder. */
export function embedAttributesOf({ attributes, reference, place }: Block, workspace: EmbedWorkspace): Attributes {
  if (!reference) return attributes;
  const [, name = '', fragment = ''] = /^(.*?)(#[^#/]+)?$/s.exec(String(attributes.file))!;
  if (reference.tool === 'vitepress') {
    return name.startsWith('@/') ? { ...attributes, file: findAbove(name, place, workspace) + fragment } : attributes;
  }
  const { root, embed } = workspace.config;
  const folder = embed?.directory === undefined ? workspace.folder : path.resolve(root, embed.directory);
  return { ...attributes, file: path.relative(workspace.folder, path.join(folder, name)) + fragment };
}

/** `@/` and `~/` are the site's source folder: the nearest folder above the document in which the path exists. */
export function findAbove(written: string, place: Place, workspace: EmbedWorkspace): string {
  for (const folder of foldersAbove(workspace.folder, workspace.config.root)) {
    const file = path.join(folder, written.slice(1));
    if (workspace.isFile(file)) return file;
  }
  const message = `There is no file "${written}": no folder above this document has ${written.slice(2)}. Check the path.`;
  throw directiveError(place, message);
}
