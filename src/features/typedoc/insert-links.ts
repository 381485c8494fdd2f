// Turns the mentions that were resolved into links, for rendering.
import type { Nodes, PhrasingContent, Root } from 'mdast';
import { groupBy } from '../../base/group-by.js';
import { withPrefix } from '../../base/paths.js';
import { mentionsInTree } from '../../core/documents/readers/markdown/links.js';
import type { Line } from '../../core/documents/types.js';
import type { LinkResult } from '../../core/results.js';

/** `source` is the text that the tree was parsed from. */
export function linkMarkdown(tree: Root, source: string, links: LinkResult[], pathPrefix = ''): void {
  const keyOf = ({ target, label }: Pick<LinkResult, 'target' | 'label'>): string => JSON.stringify([target, label]);
  const resolved = new Map(links.map((link) => [keyOf(link), link]));
  const mentions = mentionsInTree(tree, source).filter((mention) => resolved.has(keyOf(mention)));

  // From the right, so that each cut leaves the places before it as they are.
  for (const mention of mentions.toReversed()) {
    const { url, title, className, target, label } = resolved.get(keyOf(mention))!;
    const { first, last } = mention;
    const siblings: Nodes[] = mention.parent.children;
    const [from, to] = [siblings.indexOf(first.node), siblings.indexOf(last.node)];
    const value = label ?? target;
    const isCode = siblings.slice(from, to).some((node) => node.type === 'inlineCode' && node.value === value);
    const children: PhrasingContent[] = [{ type: isCode ? 'inlineCode' : 'text', value }];
    // `href` wins over `url`, to which gatsby-plugin-mdx would add the path prefix a second time.
    const href = url === null ? undefined : withPrefix(url, pathPrefix);
    const hProperties = { href, title, className: className.split(' ') };
    siblings.splice(
      from + 1,
      to - from,
      href === undefined
        ? { type: 'emphasis', children, data: { hName: 'a', hProperties } }
        : { type: 'link', url: href, children, data: { hProperties } },
      { type: 'text', value: last.node.value.slice(last.index + 1) },
    );
    first.node.value = first.node.value.slice(0, first.index);
  }
}

/** Makes a function that gives a line of AsciiDoc with its links as passthroughs. */
export function asciidocLinker(links: LinkResult[], pathPrefix = ''): (line: Line) => Line {
  // A file that is included twice has each link twice.
  const distinct = new Map(links.map((link) => [`${link.file}:${link.line}:${link.column}`, link]));
  const byLine = groupBy(distinct.values(), ({ file, line }) => `${file}:${line}`);
  // Nothing may end the passthrough, a table cell or the attribute.
  const escape = (value: string): string => value.replace(/[&<>"+|{[\]\\]/g, (each) => `&#${each.charCodeAt(0)};`);

  return (line) => {
    let { text } = line;
    for (const link of byLine.get(`${line.file}:${line.line}`)?.toReversed() ?? []) {
      const href = link.url === null ? '' : ` href="${escape(withPrefix(link.url, pathPrefix))}"`;
      const attributes = `${href} title="${escape(link.title)}" class="${escape(link.className)}"`;
      const html = `<a${attributes}>${escape(link.label ?? link.target)}</a>`;
      text = `${text.slice(0, link.column - line.column)}+++${html}+++${text.slice(link.endColumn - line.column)}`;
    }
    return text === line.text ? line : { ...line, text };
  };
}
