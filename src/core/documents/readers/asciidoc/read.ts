// Asciidoctor says which headings and blocks there are. One pass over the lines that it parsed then finds where each
// stands, and reads what it drops between them: comments, with their directives and hidden samples.
import type { Block as Node, Document as Tree } from '@asciidoctor/core';
import type { Collector } from '../../collector.js';
import { placeOf, slice, withText } from '../../lines.js';
import { readProgramListings } from '../../program-listing.js';
import { readAttributeEntry } from '../../settings.js';
import type { Block, Line } from '../../types.js';
import { linksIn, referencesIn } from './links.js';
import { loadAsciidoc } from './load.js';
import { landmarksOf, type Landmark } from './nodes.js';
import { extentAt, infoOf, splitCallouts, type Extent } from './verbatim.js';

type Where = { path: string; root: string; rewrite?: (line: Line) => Line };

export interface ParsedAsciidoc {
  tree: Tree;
  /** The block that each listing, literal block and REPL listing of the tree became. */
  blocks: Map<Node, Block>;
}

/** An anchor, an attribute list or a title: part of the block that follows. */
const METADATA = /^(\[\[[^[\]|]*\]\]|\[(?!\[).*\]|\.\.?[^\s.].*|\+)$/;

/** A delimiter, an attribute list or a list continuation. */
const ENDS_PARAGRAPH = /^(([-.+=*_/])\2{3,}|--|```.*|[|!,:]={3,}|\[.*\]|\+)$/;

export async function readAsciidoc(body: Line[], out: Collector, where: Where): Promise<ParsedAsciidoc> {
  const { tree, lines } = await loadAsciidoc(body, out, where);
  const top = placeOf(body[0]!);
  const landmarks = landmarksOf(tree, top);
  const references = referencesIn(lines);
  const blocks = new Map<Node, Block>();
  let next = 0;
  let table: string | undefined;

  for (let index = 0; index < lines.length;) {
    const line = lines[index]!;
    const text = line.text.trimEnd();
    const landmark = landmarks[next];
    const extent = landmark?.kind === 'verbatim' && extentAt(lines, index, landmark.node.lines, table !== undefined);
    const depth = landmark?.kind === 'heading' && depthAt(lines, index, landmark);

    if (extent) {
      const block = await readVerbatim(landmark, extent, !!table?.startsWith('|'), out);
      if (block) blocks.set(landmark.node, block);
      index = extent.end;
      next++;
    } else if (depth) {
      out.heading(depth, landmark.text, placeOf(line));
      index += /^[=#]/.test(text) ? 1 : 2;
      next++;
    } else if (/^\/{4,}$/.test(text) || text === '[comment]') {
      index = await readCommentBlock(lines, index, out, where);
    } else if (/^:!?\w[^:]*:(\s|$)/.test(text)) {
      const first = index;
      while (lines[index++]!.text.trimEnd().endsWith(' \\') && !ENDS_PARAGRAPH.test(lines[index]?.text ?? '+'));
      if (!out.hidden) await readAttributeEntry(lines.slice(first, index), out);
    } else {
      if (/^[|,:!]={3,}$/.test(text)) table = table === text ? undefined : (table ?? text);
      readLine(line, references, out);
      index++;
    }
  }
  if (landmarks.slice(next).some(({ kind }) => kind === 'verbatim')) {
    const lost = landmarks[next]!;
    const start = lost.kind === 'heading' ? lost.written : (lost.node.lines[0] ?? '');
    const message = `The block that starts "${start.slice(0, 40)}" could not be placed, so it and later blocks are not checked.`;
    out.fault(top, `${message} Put its delimiters on lines of their own.`);
  }
  return { tree, blocks };
}

function readLine(line: Line, references: Set<string>, out: Collector): void {
  const text = line.text.trimEnd();
  if (/^\/\/(?!\/)/.test(text)) out.remark(slice(line, 2));
  else if (text === '' || METADATA.test(text)) {
    if (text.startsWith('.') && !out.hidden) out.links.push(...linksIn(line, references));
  } else if (out.hidden) {
    if (!out.remark(line)) out.prose();
  }
  // A callout list belongs to the listing above it, so an output block may still follow.
  else {
    if (!/^<(\d+|\.)>\s/.test(text)) out.prose();
    out.links.push(...linksIn(line, references));
  }
}

/** The depth as written, so that a chapter gives the same results alone and under a `leveloffset`. */
function depthAt(lines: Line[], index: number, { written, level }: Landmark & { kind: 'heading' }): number | undefined {
  const { text } = lines[index]!;
  const marker = /^(={1,6}|#{1,6})[ \t]+/.exec(text);
  if (marker) return text.startsWith(written, marker[0].length) ? marker[1]!.length : undefined;
  return text.startsWith(written) && /^([=\-~^+])\1*\s*$/.test(lines[index + 1]?.text ?? '') ? level + 1 : undefined;
}

async function readVerbatim(
  { node, title, substituted, tab }: Landmark & { kind: 'verbatim' },
  { opener, lines, isClosed }: Extent,
  isInTable: boolean,
  out: Collector,
): Promise<Block | undefined> {
  const place = placeOf(opener ?? lines[0]!);
  const asciidocFence = opener?.text.startsWith('```') ?? false;
  if (!isClosed) out.unclosed(place, 'block', `a line of ${asciidocFence ? '```' : opener!.text.trim()}`);
  if (node.context === 'pass' || node.context === 'stem') {
    const [listing] = await readProgramListings(lines, out, node.id);
    if (!listing) out.prose();
    return listing;
  }
  const values = new Map(substituted?.map((text, index) => [node.lines[index]!.trim(), text.trim()]));
  const code = lines.map((line) => {
    const value = values.get(line.text.trim());
    return value === undefined
      ? line
      : withText(
          line,
          line.text.replace(line.text.trim(), () => value.replaceAll('\n', ' ')),
        );
  });
  return out.block({
    ...infoOf(node),
    ...(node.hasSubstitution('callouts') ? splitCallouts(code) : { lines: code }),
    id: node.id,
    title,
    ...(tab && { tab }),
    ...(isInTable && { isInTable }),
    asciidocFence,
    place,
    start: lines[0] ? placeOf(lines[0]) : { ...place, line: place.line + (isClosed ? 1 : 0), column: 1 },
  });
}

/** Reads `////`, or an open block or paragraph in the `[comment]` style. Returns the index after it. */
async function readCommentBlock(lines: Line[], index: number, out: Collector, where: Where): Promise<number> {
  const textAt = (at: number): string | undefined => lines[at]?.text.trimEnd();
  const isStyled = textAt(index) === '[comment]';
  const closer = isStyled ? (textAt(index + 1) === '--' ? '--' : '') : textAt(index)!;
  const first = index + (closer === '--' ? 2 : 1);
  let end = first;
  while (end < lines.length && textAt(end) !== closer && (closer || !ENDS_PARAGRAPH.test(textAt(end)!))) end++;
  if (end === lines.length && closer && !out.hidden)
    out.unclosed(placeOf(lines[index]!), 'comment', `a line of ${closer}`);
  const body = out.hidden ? [] : lines.slice(first, end);
  await out.hide(async () => {
    if (body.some(({ text }) => /^(\[|[-.+]{4}|```)/.test(text))) await readAsciidoc(body, out, where);
    else for (const line of body) readLine(line, new Set(), out);
  });
  return closer ? end + 1 : end;
}
