// The Markdown of doc pages. Reading a page's outline and rendering it both go through this.
import GithubSlugger from 'github-slugger';
import type { Nodes, Root } from 'mdast';
import { directiveFromMarkdown } from 'mdast-util-directive';
import { toString } from 'mdast-util-to-string';
import { directive } from 'micromark-extension-directive';
import remarkFrontmatter from 'remark-frontmatter';
import remarkGfm from 'remark-gfm';
import type { PluggableList, Processor } from 'unified';
import { visit } from 'unist-util-visit';
import { withLabels } from '../../../core/documents/mentions.js';
import { formatMeta } from '../../../core/documents/meta.js';
import { headingIdSyntax, takeOwnId } from '../../../core/documents/readers/markdown/heading-id.js';
import { tagsIn } from './tags.js';

const COLON = 58;
/** The line that opens a container: its marks, name, title and attributes. Brackets in a title come in pairs. */
const OPENING = /^([\s>]*:{3,}) ?([a-z][a-z-]*)(?: +((?:[^[\]]|\[[^[\]]*\])+?))??(?: +(\{[^{}]*\}))? *$/i;

/** Heading ids, and `:::note` alone. The other forms of directives would take the `:b` out of `a:b`. */
function remarkPageSyntax(this: Processor): void {
  const data = this.data() as { micromarkExtensions?: unknown[]; fromMarkdownExtensions?: unknown[] };
  const [container] = [directive().flow![COLON]].flat();
  (data.micromarkExtensions ??= []).push({ flow: { [COLON]: container } }, headingIdSyntax);
  (data.fromMarkdownExtensions ??= []).push(directiveFromMarkdown());
}

export const PAGE_SYNTAX: PluggableList = [remarkGfm, [remarkFrontmatter, ['yaml', 'toml']], remarkPageSyntax];

/** `:::note Title`, as Docusaurus and VitePress have it, in the form that the parser knows. No other column moves. */
export function withBracketedTitles(text: string, tree: Root): string {
  const inParagraph = new Set<number>();
  visit(tree, 'paragraph', ({ position }) => {
    for (let line = position!.start.line; line <= position!.end.line; line++) inParagraph.add(line);
  });
  const lines = text.split('\n');
  return lines
    .map((line, index) =>
      inParagraph.has(index + 1)
        ? line.replace(
            OPENING,
            (_, start, name, title, attributes = '') => `${start}${name}${title ? `[${title}]` : ''}${attributes}`,
          )
        : line,
    )
    .join('\n');
}

export interface PageHeading {
  depth: number;
  text: string;
  id: string;
}

/** Gives each heading its anchor: its own from `{#id}` or a comment, or else GitHub's. Returns them in order. */
export function nameHeadings(tree: Root): PageHeading[] {
  const slugger = new GithubSlugger();
  const headings: PageHeading[] = [];
  visit(tree, 'heading', (node) => {
    const own = takeOwnId(node);
    const shown = node.children.filter(({ type }) => type !== 'mdxTextExpression');
    const textOf = (includeImageAlt: boolean): string =>
      readable(toString(shown, { includeHtml: false, includeImageAlt }));
    // A badge is no part of a heading's name, but a logo may be all of it.
    const text = textOf(false) || textOf(true);
    const id = own ?? slugger.slug(text);
    node.data = { ...node.data, hProperties: { ...node.data?.hProperties, id } };
    headings.push({ depth: node.depth, text, id });
  });
  return headings;
}

/** As it is shown: a symbol link by its label, and inline code without its language. */
function readable(written: string): string {
  return withLabels(written)
    .replace(/\{:[\w#+-]+\}/g, '')
    .trim();
}

/** If the node is a `<Playground>` on its own, the meta of the fence that it stands for. */
export function demoMetaOf(node: Nodes): string | undefined {
  const alone =
    node.type === 'paragraph' && node.children.every(({ type }) => type === 'html') ? node.children[0] : node;
  const [tag, other] =
    alone &&
    (alone !== node || node.type !== 'html' || /^\s*<playground[^<>]*>\s*(<\/playground>\s*)?$/i.test(node.value))
      ? tagsIn(alone)
      : [];
  if (other || tag?.name.toLowerCase() !== 'playground' || tag.attributes.src === undefined) return undefined;
  const { src, title = src.replace(/.*\/|#.*/g, ''), height } = tag.attributes;
  return [
    'twoslash playground',
    formatMeta('file', src),
    formatMeta('title', title),
    ...(height ? [formatMeta('height', height)] : []),
  ].join(' ');
}
