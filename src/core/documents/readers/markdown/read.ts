import { messageOf } from '../../../../base/problem.js';
import type { Collector } from '../../collector.js';
import { placeOf, slicer, textOf } from '../../lines.js';
import { mayMention } from '../../mentions.js';
import type { DocumentInput, Line } from '../../types.js';
import { readLeaves } from './blocks.js';
import { refuseDeepNesting, refuseLongExpressions } from './guard.js';
import { mentionsInTree } from './links.js';
import { maskExtensions, type Dialect } from './outline.js';
import { sectionsOf, type Section } from './sections.js';
import { parseMarkdown } from './tree.js';

const HTML_COMMENT_WARNING =
  'This page has HTML comments, which Docusaurus accepts in MDX and Gatsby does not.\nWrite {/* ... */}, which works in both.';

export async function readMarkdown(
  body: Line[],
  dialect: Dialect,
  out: Collector,
  tags?: DocumentInput['tags'],
): Promise<void> {
  refuseDeepNesting(body);
  if (dialect === 'mdx') refuseLongExpressions(body);
  let hasWarned = false;
  for await (const section of sectionsOf(body, dialect)) {
    if (section.htmlComment !== undefined && !hasWarned && out.generator?.name !== 'docusaurus') {
      const [line] = slicer(section.lines)(section.htmlComment, section.htmlComment);
      out.warn(placeOf(line!), HTML_COMMENT_WARNING);
      hasWarned = true;
    }
    if (section.error) reportBrokenMdx(section.error, section.lines, out);
    await readLeaves(section.leaves, section.lines, section.dialect, out);
    await readLinks(section, out);
    if (tags && !section.error) await readElements(section, tags, out);
  }
}

async function readLinks({ lines, leaves, mdx, dialect }: Section, out: Collector): Promise<void> {
  const text = textOf(lines);
  const prose = leaves.filter(({ token }) => !token.type.startsWith('code'));
  if (!prose.some(({ token }) => mayMention(text.slice(token.start.offset, token.end.offset)))) return;
  const tree = await parseMarkdown(mdx ?? maskExtensions(text, dialect), mdx ? 'mdx' : 'markdown', false);
  const between = slicer(lines);
  for (const { target, label, startOffset, endOffset } of mentionsInTree(tree, text)) {
    const line = between(startOffset, endOffset)[0]!;
    out.links.push({ ...placeOf(line), target, label, endColumn: line.column + line.text.length });
  }
}

async function readElements({ lines, mdx }: Section, tags: [string, string][], out: Collector): Promise<void> {
  const { findElements } = await import('./elements.js');
  // A `.md` file is read as Markdown here, and as MDX by gatsby-plugin-mdx, which reports its own syntax errors.
  const tree = await parseMarkdown(mdx ?? textOf(lines), 'mdx', false).catch(() => undefined);
  if (tree)
    findElements(
      tree,
      lines,
      tags.map((pattern) => new RegExp(...pattern)),
      out.elements,
    );
}

function reportBrokenMdx(error: unknown, lines: Line[], out: Collector): void {
  const reason = messageOf(error);
  // A tag that is never closed has its place in the message alone.
  const [, namedLine = 1, namedColumn = 1] = /\((\d+):(\d+)-\d+:\d+\)/.exec(reason) ?? [];
  const { line = Number(namedLine), column = Number(namedColumn) } = error as { line?: number; column?: number };
  const at = lines[Math.min(line, lines.length) - 1]!;
  out.fault(
    placeOf(at, Math.max(0, Math.min(column - 1, at.text.length))),
    `This is not valid MDX: ${reason.replace(/ \(\d+:\d+-\d+:\d+\)/g, '').replace(/\.$/, '')}.\n` +
      'Fix the syntax. In prose, write \\{ and \\< for those characters.',
  );
}
