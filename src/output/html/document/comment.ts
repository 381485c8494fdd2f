// A doc comment or an API section, to HTML.
import { toHast } from 'mdast-util-to-hast';
import { visit } from 'unist-util-visit';
import { withPrefix } from '../../../base/paths.js';
import type { Config } from '../../../config/schema.js';
import { parseMarkdown } from '../../../core/documents/readers/markdown/tree.js';
import { renderCodeBlock } from '../block/code-block.js';
import { colorInlineCode } from '../highlight/inline-code.js';
import { serialize } from '../serialize.js';
import type { RenderOptions } from '../types.js';
import { isSafeUrl } from '../url.js';
import { codeNodesOf, replaceCodeNodes } from './code-nodes.js';

/** Markup in a comment stays text. Without `keepsHeadings`, a heading becomes a bold line, outside the page's outline. */
export async function renderComment(
  markdown: string,
  config: Pick<Config, 'render'>,
  { keepsHeadings, ...options }: RenderOptions & { keepsHeadings?: boolean },
): Promise<string> {
  if (markdown === '') return '';
  const tree = await parseMarkdown(markdown, 'markdown', false);
  visit(tree, 'html', (node) => void Object.assign(node, { type: 'text' }));
  await replaceCodeNodes(codeNodesOf(tree, []), async (block) => ({
    type: 'html',
    value: await renderCodeBlock(block, null, config, options),
  }));
  await colorInlineCode(tree, config);

  const hast = toHast(tree, { allowDangerousHtml: true });
  visit(hast, 'element', (node) => {
    const { tagName, properties } = node;
    const key = tagName === 'img' ? 'src' : 'href';
    const url = properties[key];
    // A relative link is about the source tree, and would be dead here.
    if (typeof url === 'string') {
      properties[key] = isSafeUrl(url) && /^(\/|\w+:)/.test(url) ? withPrefix(url, options.pathPrefix) : undefined;
    }
    if (tagName === 'table') properties.tabIndex = 0;
    if (/^h\d$/.test(tagName) && !keepsHeadings) {
      Object.assign(node, { tagName: 'p', properties: { className: ['code-samples-api-title'] } });
    }
  });
  return serialize(hast);
}
