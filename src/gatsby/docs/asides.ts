// Notes and warnings in Markdown: GitHub's `> [!NOTE]`, and `:::note`.
import type { BlockContent, Paragraph, PhrasingContent, Root } from 'mdast';
import { visit } from 'unist-util-visit';
import type { SiteLabels } from '../../config/site.js';

const KINDS: Record<string, keyof SiteLabels> = {
  note: 'note',
  info: 'note',
  tip: 'tip',
  important: 'important',
  warning: 'warning',
  caution: 'caution',
  danger: 'caution',
};

export function markAsides(tree: Root, labels: SiteLabels): void {
  const mark = (node: { data?: object; children: unknown[] }, name: string, title?: PhrasingContent[]): void => {
    const kind = Object.hasOwn(KINDS, name) ? KINDS[name]! : 'note';
    const heading: BlockContent = {
      type: 'paragraph',
      data: { hProperties: { className: ['docs-aside-title'] } },
      children: title ?? [{ type: 'text', value: labels[kind] }],
    };
    node.data = { hName: 'div', hProperties: { className: ['docs-aside', kind], role: 'note' } };
    node.children.unshift(heading);
  };

  visit(tree, (node) => {
    if (node.type === 'containerDirective') {
      const hasTitle = (node.children[0] as Paragraph | undefined)?.data?.directiveLabel;
      mark(node, node.name, hasTitle ? (node.children.shift() as Paragraph).children : undefined);
    } else if (node.type === 'blockquote' && node.children[0]?.type === 'paragraph') {
      const [first] = node.children[0].children;
      const found =
        first?.type === 'text' && /^\[!(note|tip|important|warning|caution)\][ \t]*(\n|$)/i.exec(first.value);
      if (!found) return;
      first.value = first.value.slice(found[0].length);
      if (first.value === '' && node.children[0].children.length === 1) node.children.shift();
      mark(node, found[1]!.toLowerCase());
    }
  });
}
