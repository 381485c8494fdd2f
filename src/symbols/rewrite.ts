// Turns the mentions that were resolved into links, for rendering.
import type { Nodes, PhrasingContent, Root, Text } from 'mdast';
import { visit } from 'unist-util-visit';
import { mentionsInTree } from '../documents/markdown/links.js';
import type { Line } from '../documents/types.js';
import type { LinkResult } from '../engine/types.js';
import { groupBy } from '../group-by.js';
import { withPrefix } from '../paths.js';

/** `source` is the text that the tree was parsed from. */
export function linkMarkdown(tree: Root, source: string, links: LinkResult[], pathPrefix = ''): void {
  const keyOf = ({ target, label }: Pick<LinkResult, 'target' | 'label'>): string => JSON.stringify([target, label]);
  const resolved = new Map(links.map((link) => [keyOf(link), link]));
  const mentions = mentionsInTree(tree, source).filter((mention) => resolved.has(keyOf(mention)));
  const byNode = groupBy(mentions, ({ node }) => node);
  const text = (value: string): Text => ({ type: 'text', value });

  visit(tree, 'text', (node, index, parent) => {
    if (!byNode.has(node)) return undefined;
    const pieces: PhrasingContent[] = [];
    let end = 0;
    for (const mention of byNode.get(node)!) {
      const { url, title, className, target, label } = resolved.get(keyOf(mention))!;
      const children = [text(label ?? target)];
      // `href` wins over `url`, to which gatsby-plugin-mdx would add the path prefix a second time.
      const href = url === null ? undefined : withPrefix(url, pathPrefix);
      const hProperties = { href, className: className.split(' '), title };
      pieces.push(
        text(node.value.slice(end, mention.start)),
        href === undefined
          ? { type: 'emphasis', children, data: { hName: 'a', hProperties } }
          : { type: 'link', url: href, title, children, data: { hProperties } },
      );
      end = mention.start + mention.length;
    }
    pieces.push(text(node.value.slice(end)));
    (parent!.children as Nodes[]).splice(index!, 1, ...pieces);
    return index! + pieces.length;
  });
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
