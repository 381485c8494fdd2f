// Reads what other tools' notation says of each line of a block. Checking and rendering both start from it.
import { isMarked } from '../meta.js';
import { isScriptOrJson } from '../script-languages.js';
import type { Block, MarkedLine } from '../types.js';
import { readRemovals, readSigns } from './diff.js';
import { deletedLinesOf } from './expressive-code.js';
import { readGlosharpMarks } from './glosharp.js';
import { readMagicComments } from './magic-comments.js';
import { readMarkdocTags } from './markdoc.js';
import { readNestLines } from './nest.js';
import { readVocsComment } from './vocs-comments.js';

const PLAIN_TEXT = /^(|text|txt|plain|plaintext|none|no-highlight|output|ansi)$/;
const CSHARP = /^(csharp|cs|c#)$/;
const MARKUP = /^(md|mdx|markdown|adoc|asciidoc)$/;

/** One line for each that is given. */
export function markLines<T extends MarkedLine>(lines: T[], block: Block): T[] {
  const isLiteral = literalLinesOf(lines, block.lang);
  const unsigned = isMarked(block, 'diff') ? readSigns(lines) : lines;
  const untagged = isScriptOrJson(block.lang) && !block.realFile ? readMarkdocTags(unsigned, block) : unsigned;
  const changed = readRemovals(untagged, deletedLinesOf(block));
  const marked = readMagicComments(readNestLines(changed, isLiteral), isLiteral);
  if (CSHARP.test(block.lang)) return readGlosharpMarks(marked.map(readVocsComment));
  return marked.map((line, index) => (isLiteral(index) ? line : readVocsComment(line)));
}

/** The lines that are compiled or parsed. */
export function linesAfterChange(block: Block): MarkedLine[] {
  return markLines<MarkedLine>(block.lines, block).filter((line) => !line.isNotation && !line.isShownOnly);
}

/** Whether a block has notation that is no comment, such as `@@filename(main)`, so that it cannot parse as written. */
export function hasGeneratorLines(block: Block): boolean {
  const isCode = (index: number): boolean => !/^\s*(\{?\/[/*]|$)/.test(block.lines[index]!.text);
  return markLines<MarkedLine>(block.lines, block).some(({ isNotation }, index) => isNotation && isCode(index));
}

/** Tells the lines in which notation is only shown: plain text, and the fences in a block of Markdown. */
export function literalLinesOf(lines: MarkedLine[], lang: string): (index: number) => boolean {
  if (!MARKUP.test(lang)) return () => PLAIN_TEXT.test(lang);
  let isInFence = false;
  const inFence = lines.map(({ text }) => (isInFence = isInFence !== /^\s*(```|~~~|----)/.test(text)));
  return (index) => inFence[index]!;
}
