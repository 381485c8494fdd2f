// Notes and warnings in Markdown: GitHub's `> [!NOTE]`, and `:::note`.
import type { BlockContent, Paragraph, PhrasingContent, Root } from 'mdast';
import type { ContainerDirective } from 'mdast-util-directive';
import { visit } from 'unist-util-visit';
import type { SiteLabels } from '../../../../config/site.js';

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
      const name = node.name.toLowerCase();
      const title = hasTitle ? (node.children.shift() as Paragraph).children : undefined;
      if (name === 'details') fold(node, title ?? [{ type: 'text', value: labels.details }]);
      // Any other, such as `:::code-group`, only holds its content.
      else if (title || Object.hasOwn(KINDS, name)) mark(node, name, title);
      if (node.attributes?.id)
        node.data = { ...node.data, hProperties: { ...node.data?.hProperties, id: node.attributes.id } };
    } else if (node.type === 'blockquote' && node.children[0]?.type === 'paragraph') {
      const [first] = node.children[0].children;
      const found = first?.type === 'text' && /^\[!([a-z]+)\](?:[ \t]+|(?=\n|$))/i.exec(first.value);
      if (!found || !Object.hasOwn(KINDS, found[1]!.toLowerCase())) return;
      first.value = first.value.slice(found[0].length);
      const title = takeLine(node.children[0]);
      if (node.children[0].children.length === 0) node.children.shift();
      mark(node, found[1]!.toLowerCase(), title.length > 0 ? title : undefined);
    }
  });
}

function fold(node: ContainerDirective, title: PhrasingContent[]): void {
  node.data = { hName: 'details' };
  node.children.unshift({ type: 'paragraph', data: { hName: 'summary' }, children: title });
}

/** Removes the first line of a paragraph, and returns it. */
function takeLine({ children }: Paragraph): PhrasingContent[] {
  const line: PhrasingContent[] = [];
  for (let node = children.shift(); node && node.type !== 'break'; node = children.shift()) {
    if (node.type !== 'text') {
      line.push(node);
      continue;
    }
    const [start, ...rest] = node.value.split('\n');
    if (start) line.push({ type: 'text', value: start });
    if (rest.length === 0) continue;
    children.unshift({ ...node, value: rest.join('\n') });
    break;
  }
  return line;
}
