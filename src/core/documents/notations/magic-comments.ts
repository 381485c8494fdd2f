// The comments that highlight and hide lines in gatsby-remark-prismjs and Docusaurus, such as `// highlight-next-line`.
import { anyOf } from '../../../base/patterns.js';
import type { MarkedLine } from '../types.js';

const WORDS = String.raw`\s*(?:highlight|hide)-(?:next-line|line|start|end|range\s*\{[\d\s,.-]+\})\s*`;
const COMMENT = anyOf({
  jsx: new RegExp(String.raw`\{\s*/\*${WORDS}\*/\s*\}`),
  block: new RegExp(String.raw`/\*+${WORDS}\*/|\(\*${WORDS}\*\)|<!--${WORDS}-->`),
  toLineEnd: new RegExp(String.raw`(?://|#|(?<!\S)(?:--|;;?|%|'|!|\*>|REM\b|rem\b))${WORDS}$`),
});
const PARTS = /(highlight|hide)-(next-line|line|start|end|range)(.*)/;
const MARKS = { highlight: 'isHighlighted', hide: 'isHidden' } as const;

/** The stretch of a line that a magic comment takes up, with the space before it. */
function findComment(text: string): { start: number; end: number } | undefined {
  const found = /(?:highlight|hide)-/.test(text) && COMMENT.exec(text);
  if (!found) return undefined;
  const before = text.slice(0, found.index);
  const end = found.index + found[0].length;
  const keepsIndent = before.trim() === '' && text.slice(end).trim() !== '';
  return { start: keepsIndent ? found.index : before.trimEnd().length, end };
}

export function withoutMagicComment(text: string): string {
  const comment = findComment(text);
  return comment ? text.slice(0, comment.start) + text.slice(comment.end) : text;
}

/** Takes the comments out, and marks the lines that they speak of. `isLiteral` tells the lines to leave alone. */
export function readMagicComments<T extends MarkedLine>(written: T[], isLiteral: (index: number) => boolean): T[] {
  const lines = written.map((line) => ({ ...line }));
  const open = new Set<(typeof MARKS)[keyof typeof MARKS]>();
  lines.forEach((line: MarkedLine, index) => {
    for (const mark of open) line[mark] = true;
    const comment = isLiteral(index) ? undefined : findComment(line.text);
    if (!comment) return;
    const [, effect, extent, list = ''] = PARTS.exec(line.text.slice(comment.start, comment.end))!;
    const mark = MARKS[effect as keyof typeof MARKS];
    if (extent === 'start') open.add(mark);
    else if (extent === 'end') open.delete(mark);
    const offsets = extent === 'range' ? offsetsOf(list, lines.length) : [extent === 'next-line' ? 1 : 0];
    for (const offset of offsets) if (lines[index + offset]) lines[index + offset]![mark] = true;

    // What follows the comment has moved left.
    if (comment.end < line.text.length) line.shifts = [[comment.start, line.column + comment.end]];
    line.text = withoutMagicComment(line.text);
    if (line.text.trim() === '' && extent !== 'line') line.isNotation = true;
  });
  return lines;
}

/** The numbers of `{1,3-5}`, up to a limit. `3..5` includes its end, and `3...5` does not. */
function offsetsOf(list: string, limit: number): number[] {
  return [...list.matchAll(/(\d+)(?:\s*(-|\.{2,3})\s*(\d+))?/g)].flatMap(([, from, dash, to]) => {
    const last = Math.min(Number(to ?? from) - (dash === '...' ? 1 : 0), limit);
    return Array.from({ length: Math.max(0, last - Number(from) + 1) }, (_, step) => Number(from) + step);
  });
}
