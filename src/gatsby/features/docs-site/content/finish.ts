// The last touches to a page of any format, on its HTML tree.
import type { Root } from 'hast';
import { toString } from 'hast-util-to-string';
import { h } from 'hastscript';
import { visit } from 'unist-util-visit';
import { withPrefix } from '../../../../base/paths.js';
import { mapUrls } from '../../../../features/docs-site/outline/tags.js';
import { decode } from '../../../../features/docs-site/pages/links.js';
import { finishTable } from './tables.js';

/** `urls` says where each link that the author wrote leads. */
export function finishPage(tree: Root, urls: Record<string, string>, pathPrefix: string): void {
  // Markdown's converter encodes what the author did not.
  const byDecoded = new Map(
    Object.entries(urls).map(([written, url]) => [decode(written), withPrefix(url, pathPrefix)]),
  );
  const rewriteUrls = <T>(attribute: string, value: T): T | string =>
    typeof value === 'string' ? mapUrls(attribute, value, (url) => byDecoded.get(decode(url)) ?? url) : value;

  visit(tree, (node, _, parent) => {
    if (node.type === 'mdxJsxFlowElement' || node.type === 'mdxJsxTextElement') {
      for (const each of node.attributes) if ('name' in each) each.value = rewriteUrls(each.name, each.value);
    }
    if (node.type !== 'element') return;
    const { tagName, properties } = node;
    for (const [key, value] of Object.entries(properties)) properties[key] = rewriteUrls(key, value);

    if (/^h[2-6]$/.test(tagName) && properties.id && properties.id !== 'footnote-label') {
      node.children.push(h('a.docs-anchor', { href: `#${properties.id}`, ariaHidden: 'true', tabIndex: -1 }));
    }
    if (tagName === 'table') finishTable(node, parent!);
    if (tagName === 'img') properties.loading ??= 'lazy';
    if (tagName === 'input' && properties.disabled) properties.ariaLabel ??= toString(parent!).trim();
  });
}
