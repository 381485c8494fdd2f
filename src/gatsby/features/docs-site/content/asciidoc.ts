// Fits Asciidoctor's HTML to a page that has its own contents and no icon font.
import type { Element, ElementContent, Root } from 'hast';
import { toString } from 'hast-util-to-string';
import { h } from 'hastscript';
import { visit } from 'unist-util-visit';

/** What Asciidoctor writes in place of each icon where `:icons: font` is not set. */
const SIGNS: Record<string, string> = { 'fa-check-square-o': '✓', 'fa-square-o': '❏', caret: '›' };

/** `titles` has the title of the page behind each link. */
export function tidyAsciidoc(tree: Root, titles: Record<string, string>): void {
  tree.children = tree.children.filter((node) => node.type !== 'element' || !isContents(node));
  visit(tree, 'element', (node, index, parent) => {
    const href = String(node.properties.href);
    // An `xref` with no text shows the name of a file that the site does not have.
    if (Object.hasOwn(titles, href) && toString(node) === href.split('#')[0]) {
      node.children = [{ type: 'text', value: titles[href]! }];
    }
    const text = node.tagName === 'i' ? textOfIcon(node) : undefined;
    if (text) parent!.children[index!] = text;
  });
}

/** That of `:toc:`. One that `toc::[]` places has a title with a class, and stays. */
function isContents({ properties, children }: Element): boolean {
  const title = children.find((child) => child.type === 'element');
  return properties.id === 'toc' && title?.properties.id === 'toctitle' && !title.properties.className;
}

function textOfIcon({ properties: { className, title } }: Element): ElementContent | undefined {
  const [font, ...names] = className ?? [];
  if (font !== 'fa') return undefined;
  if (names[0]?.startsWith('icon-')) return h('div.title', String(title));
  const name = names.find((each) => Object.hasOwn(SIGNS, each));
  return name === undefined ? undefined : { type: 'text', value: SIGNS[name]! };
}
