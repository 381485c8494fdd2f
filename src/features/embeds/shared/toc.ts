// Tables of contents for Markdown, with GitHub's anchors.
import { decodeHTML } from 'entities';
import type Slugger from 'github-slugger';
import type { Heading, Nodes, Root } from 'mdast';
import { toString } from 'mdast-util-to-string';
import { visit } from 'unist-util-visit';
import { codeSpan, escapeMarkdown } from '../../../base/markup.js';
import { takeOwnId } from '../../../core/documents/readers/markdown/heading-id.js';

export interface TocEntry {
  depth: number;
  /** As markup. */
  label: string;
  anchor: string;
}

/** The headings of a tree, HTML ones too, with where each is written. GitHub knows no `{#id}`, but sites do. */
export function headingsIn(
  tree: Root,
  slugger: Slugger,
  withOwnIds = false,
): (TocEntry & { start: number; end: number })[] {
  const found: ReturnType<typeof headingsIn> = [];
  const add = (depth: number, text: string, label: string, start: number, end: number, own?: string): void => {
    found.push({ depth, label: label.replace(/\s+/g, ' ').trim(), anchor: own ?? slugger.slug(text), start, end });
  };
  visit(tree, (node) => {
    const [start = 0, end = 0] = [node.position?.start.offset, node.position?.end.offset];
    if (node.type === 'heading') {
      const own = withOwnIds ? takeOwnId(node) : undefined;
      add(node.depth, textOf(node), labelOf(node), start, end, own);
    }
    if (node.type !== 'html') return;
    for (const match of node.value.matchAll(/<!--[^]*?-->|<h([1-6])\b[^<>]*>([^]*?)<\/h\1>/gi)) {
      if (!match[1]) continue;
      const label = match[2]!.replace(/<[^<>]*>/g, '').trim();
      add(Number(match[1]), decodeHTML(label), label, start + match.index, start + match.index + match[0].length);
    }
  });
  return found;
}

function textOf(heading: Heading): string {
  const shown = heading.children.filter(({ type }) => type !== 'mdxTextExpression');
  return toString(shown, { includeHtml: false, includeImageAlt: false });
}

/** A link cannot hold another, so only emphasis and code are kept. */
function labelOf(node: Nodes): string {
  if (node.type === 'text') return escapeMarkdown(node.value);
  if (node.type === 'inlineCode') return codeSpan(node.value);
  if (node.type === 'break') return ' ';
  const mark = { strong: '**', emphasis: '_', delete: '~~' }[node.type as string] ?? '';
  return 'children' in node ? mark + node.children.map(labelOf).join('') + mark : '';
}

/** A line for each entry. `level` counts from 0 and never skips one, which would break the list. */
export function listEntries(entries: TocEntry[], item: (entry: TocEntry, level: number) => string): string {
  const open: number[] = [];
  // A link without text cannot be followed.
  const lines = entries
    .filter(({ anchor }) => anchor !== '')
    .map((entry) => {
      while (open.length > 0 && open.at(-1)! >= entry.depth) open.pop();
      return item(entry, open.push(entry.depth) - 1);
    });
  return lines.join('\n');
}

export function markdownToc(entries: TocEntry[], innerBullet = '-'): string {
  return listEntries(
    entries,
    ({ label, anchor }, level) => `${'  '.repeat(level)}${level === 0 ? '-' : innerBullet} [${label}](#${anchor})`,
  );
}
