// The `showSource` comment, for what has no fence to mark: a tag, a container, or a line such as `<<< ./a.ts`.
import type { Nodes, Parents, Root } from 'mdast';
import { visit } from 'unist-util-visit';
import type { Config } from '../../../config/schema.js';
import { holdsHiddenBlock } from '../block/hidden.js';
import { renderTypedSource } from '../block/typed-source.js';
import type { RenderOptions } from '../types.js';
import { htmlElement } from './jsx.js';

const COMMENT = /^\s*(?:<!--|\/\*)((?:(?!-->|\*\/)[^])*)(?:-->|\*\/)\s*$/;

/**
 * Replaces each `showSource` comment with the source of the element below it. `text` must have the lines that the
 * tree was parsed from. Call it before other transforms, which drop positions.
 */
export async function replaceSourceComments(
  tree: Root,
  text: string,
  config: Pick<Config, 'render'>,
  options: RenderOptions & { mdx: boolean },
): Promise<void> {
  if (!text.includes('showSource')) return;
  const lines = text.split(/\r\n?|\n/);
  const found: { comment: Nodes; siblings: Nodes[]; typed: string }[] = [];
  visit(tree, (comment, index, parent: Parents | undefined) => {
    if (commentIn(comment)?.trim() !== 'showSource' || !comment.position || parent?.type === 'paragraph') return;
    const siblings: Nodes[] = parent!.children;
    found.push({ comment, siblings, typed: sourceBelow(comment, siblings.slice(index! + 1), lines) });
  });
  for (const { comment, siblings, typed } of found) {
    if (!typed) continue;
    const lang = comment.type === 'html' ? 'md' : 'mdx';
    const html = await renderTypedSource({ lang, text: typed }, config, options);
    siblings[siblings.indexOf(comment)] = options.mdx ? htmlElement(html) : { type: 'html', value: html };
  }
}

/** The text of a node that is one comment. */
function commentIn(node: Nodes): string | undefined {
  return node.type === 'html' || node.type === 'mdxFlowExpression' ? COMMENT.exec(node.value)?.[1] : undefined;
}

/** The next element with the directives above it, less any hidden sample. */
function sourceBelow(comment: Nodes, following: Nodes[], lines: string[]): string {
  const { start, end } = comment.position!;
  // The markers of the list or quote that it stands in are left out.
  const prefix = new RegExp(`^[\\s>]{0,${start.column - 1}}`);
  const lineAt = (line: number): string => (lines[line - 1] ?? '').replace(prefix, '');
  const element = following.find((node) => node.position && commentIn(node) === undefined);
  if (!element) return '';

  const hidden = new Set<number>();
  for (const sibling of following) {
    visit(sibling, (node) => {
      if (holdsHiddenBlock(node)) for (const line of lineNumbersOf(node)) hidden.add(line);
    });
  }
  return range(end.line + 1, lastLineOf(element, following, lineAt))
    .filter((line) => !hidden.has(line))
    .map(lineAt)
    .join('\n')
    .replace(/^\s*\n/, '')
    .trimEnd();
}

/** Where no plugin parses containers, their `:::` lines are text in paragraphs, and the closing one ends the element. */
function lastLineOf(element: Nodes, siblings: Nodes[], lineAt: (line: number) => string): number {
  const { start, end } = element.position!;
  const colons = element.type === 'paragraph' && /^\s*(:{3,}) *\w/.exec(lineAt(start.line))?.[1];
  if (!colons) return end.line;
  const closer = new RegExp(`^\\s*${colons}+\\s*$`);
  const prose = siblings.filter(({ type }) => type !== 'code').flatMap(lineNumbersOf);
  return prose.find((line) => line > start.line && closer.test(lineAt(line))) ?? end.line;
}

function lineNumbersOf({ position }: Nodes): number[] {
  return position ? range(position.start.line, position.end.line) : [];
}

function range(first: number, last: number): number[] {
  return Array.from({ length: last - first + 1 }, (_, index) => first + index);
}
