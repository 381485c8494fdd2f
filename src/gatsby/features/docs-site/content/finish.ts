// The last touches to a page of any format, on its HTML tree.
import type { Element, Root } from 'hast';
import { toString } from 'hast-util-to-string';
import { h } from 'hastscript';
import type { MdxJsxFlowElement } from 'mdast-util-mdx';
import { visit } from 'unist-util-visit';
import { withPrefix } from '../../../../base/paths.js';
import { mapUrls } from '../../../../features/docs-site/outline/tags.js';
import { decode } from '../../../../features/docs-site/pages/links.js';
import type { ImageSize } from './image-sizes.js';
import { finishTable } from './tables.js';

/** `urls` says where each link that the author wrote leads. `imageSizes` is by the URL that it leads to. */
export function finishPage(
  tree: Root,
  urls: Record<string, string>,
  pathPrefix: string,
  imageSizes: Record<string, ImageSize> = {},
): void {
  // Markdown's converter encodes what the author did not.
  const byDecoded = new Map(
    Object.entries(urls).map(([written, url]) => [decode(written), withPrefix(url, pathPrefix)]),
  );
  const rewriteUrls = <T>(attribute: string, value: T): T | string =>
    typeof value === 'string' ? mapUrls(attribute, value, (url) => byDecoded.get(decode(url)) ?? url) : value;
  const sizes = new Map(Object.entries(imageSizes).map(([url, size]) => [withPrefix(url, pathPrefix), size]));

  visit(tree, (node, _, parent) => {
    if (node.type === 'mdxJsxFlowElement' || node.type === 'mdxJsxTextElement') {
      for (const each of node.attributes) if ('name' in each) each.value = rewriteUrls(each.name, each.value);
      if (node.name === 'img') sizeJsxImage(node, sizes);
    }
    if (node.type !== 'element') return;
    const { tagName, properties } = node;
    for (const [key, value] of Object.entries(properties)) properties[key] = rewriteUrls(key, value);

    if (/^h[2-6]$/.test(tagName) && properties.id && properties.id !== 'footnote-label') {
      node.children.push(h('a.docs-anchor', { href: `#${properties.id}`, ariaHidden: 'true', tabIndex: -1 }));
    }
    if (tagName === 'table') finishTable(node, parent!);
    if (tagName === 'img') finishImage(node, sizes);
    if (tagName === 'code' && !(parent?.type === 'element' && parent.tagName === 'pre')) keepShortCodeWhole(node);
    if (tagName === 'input' && properties.disabled) properties.ariaLabel ??= toString(parent!).trim();
  });
}

/** In characters. It fits a phone's line, even in a nested list. */
const SHORT_CODE = 20;

/** A browser would break `--force` after a hyphen, and `run: false` at the space. */
function keepShortCodeWhole(code: Element): void {
  const text = toString(code);
  if (text.length <= SHORT_CODE && /[\s-]/.test(text)) code.properties.dataShort = '';
}

/** With any of these, the author has a size in mind. */
const SIZING = /^(width|height|srcset)$/i;

function finishImage({ properties }: Element, sizes: Map<string, ImageSize>): void {
  properties.loading ??= 'lazy';
  if (!Object.keys(properties).some((name) => SIZING.test(name)))
    Object.assign(properties, sizes.get(String(properties.src)));
}

function sizeJsxImage({ attributes }: Pick<MdxJsxFlowElement, 'attributes'>, sizes: Map<string, ImageSize>): void {
  if (attributes.some((each) => !('name' in each) || SIZING.test(each.name))) return;
  const source = attributes.find((each) => 'name' in each && each.name === 'src')?.value;
  for (const [name, value] of Object.entries((typeof source === 'string' && sizes.get(source)) || {})) {
    attributes.push({ type: 'mdxJsxAttribute', name, value: String(value) });
  }
}
