// The last touches to a page of any format, on its HTML tree.
import type { Root } from 'hast';
import { toString } from 'hast-util-to-string';
import { h } from 'hastscript';
import { visit } from 'unist-util-visit';
import { withPrefix } from '../../paths.js';
import { decode } from '../../sitemap/links.js';

/** `urls` says where each link that the author wrote leads. */
export function finishPage(tree: Root, urls: Record<string, string>, pathPrefix: string): void {
  // Markdown's converter encodes what the author did not.
  const byDecoded = new Map(
    Object.entries(urls).map(([written, url]) => [decode(written), withPrefix(url, pathPrefix)]),
  );
  const lead = <T>(url: T): T | string => (typeof url === 'string' ? (byDecoded.get(decode(url)) ?? url) : url);

  visit(tree, (node, _, parent) => {
    if (node.type === 'mdxJsxFlowElement' || node.type === 'mdxJsxTextElement') {
      for (const each of node.attributes)
        if ('name' in each && /^(href|src)$/.test(each.name)) each.value = lead(each.value);
    }
    if (node.type !== 'element') return;
    const { tagName, properties } = node;
    for (const key of ['href', 'src'].filter((each) => each in properties)) properties[key] = lead(properties[key]);

    if (/^h[2-6]$/.test(tagName) && properties.id && properties.id !== 'footnote-label') {
      node.children.push(h('a.docs-anchor', { href: `#${properties.id}`, ariaHidden: 'true', tabIndex: -1 }));
    }
    // A wide table scrolls, which takes a tab stop.
    if (tagName === 'table' && !String((parent as typeof node).properties?.className).includes('admonitionblock'))
      properties.tabIndex = 0;
    if (tagName === 'img') properties.loading ??= 'lazy';
    if (tagName === 'input' && properties.disabled) properties.ariaLabel ??= toString(parent!).trim();
  });
}
