// Puts types and endpoints in the place of their tags.
import type { Html, Nodes, Root } from 'mdast';
import type { Config } from '../../../config/schema.js';
import type { DocumentResult } from '../../../core/results.js';
import { anchorOf, findTags, keyOf } from '../../../features/raml/tags.js';
import type { TagContent } from '../../../features/raml/types.js';
import { componentElement, componentImport, htmlElement } from './jsx.js';
import type { RenderOptions } from '../types.js';
import { renderCard } from './api-card.js';

const COMPONENT = 'CodeSamplesApiCard';

export interface ReplaceTagsOptions extends RenderOptions {
  /** For MDX: the module whose default export shows each card. Without it, a card is a plain `div`. */
  apiCardComponent?: string;
  /** Whether the tree is compiled as MDX, so that a document's own components are run. */
  mdx?: boolean;
}

export async function replaceApiTags(
  tree: Root,
  { tagContents }: Pick<DocumentResult, 'tagContents'>,
  config: Pick<Config, 'render'>,
  options: ReplaceTagsOptions,
): Promise<void> {
  if (!tagContents) return;
  const found = findTags(tree).flatMap((each) => {
    const content = tagContents[keyOf(each.tag)] as TagContent | undefined;
    return content && !(each.isOwn && options.mdx) ? { ...each, content } : [];
  });
  const anchors = found.map(({ tag }) => anchorOf(tag));
  const anchorOfType = (apiKey: string, name: string): string | undefined =>
    anchors[
      found.findIndex(
        ({ content: [card] }) => card?.kind === 'type' && card.apiKey === apiKey && card.type.name === name,
      )
    ];
  const component = options.mdx && options.apiCardComponent;

  // From the last, so that the ranges of earlier tags in the same node still hold.
  for (const [index, { node, parent, range, content }] of [...found.entries()].reverse()) {
    const isFirst = anchors.indexOf(anchors[index]!) === index;
    const cards = await Promise.all(
      content.map(async (card, number) => {
        const id = isFirst && number === 0 ? anchors[index] : undefined;
        return { html: await renderCard(card, { config, options, anchorOfType }, id), json: JSON.stringify(card) };
      }),
    );
    const html = cards.map((card) => card.html).join('');
    if (range) {
      const { value } = node as Html;
      (node as Html).value = value.slice(0, range[0]) + html + value.slice(range[1]);
      continue;
    }
    const replacements = component
      ? cards.map((card) => componentElement(card, COMPONENT))
      : [options.mdx ? htmlElement(html) : { type: 'html' as const, value: html }];
    const siblings: Nodes[] = parent.children;
    siblings.splice(siblings.indexOf(node), 1, ...replacements, ...('children' in node ? node.children : []));
  }
  if (component && found.some(({ range }) => !range)) tree.children.push(componentImport(component, COMPONENT));
}
