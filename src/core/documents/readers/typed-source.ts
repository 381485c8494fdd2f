// For a block marked `showSource`: finds what its author typed, so that a page can show it above the result.
import { FLAGS_TOOL } from '../flag-comments.js';
import path from 'node:path';
import { readTextFile } from '../files/text-file.js';
import { isMarked } from '../meta.js';
import type { Block, Format, Item } from '../types.js';

const DELIMITER = /^(`{3,}|~{3,}|-{4,}|\.{4,}|--$)/;
const DIRECTIVE_OR_ID = new RegExp(String.raw`^(<!--|\{/\*|//)\s*(verifier:|${FLAGS_TOOL}\s|#\S)`);
const ASCIIDOC_HEADER = /^(\[.*\]|\.[^\s.].*)$/;
/** The word with what joins it to the others, or else a quoted value, in which it is only text. */
const WORD_OR_QUOTED = /("[^"]*"|'[^']*')|[ \t,%.]+showSource(?:=\S*?)?(?=[\s,%.\]]|$)/g;

interface Origin {
  root: string;
  file: string;
  format: Format;
  text: string;
}

/** Sets `source` on each block that asks for it. */
export function addTypedSources(items: Item[], { root, file, format, text }: Origin): void {
  if (format === 'html') return;
  const blocks = items.filter((item) => item.kind === 'block');
  for (const [index, block] of blocks.entries()) {
    if (block.hidden || !isMarked(block, 'showSource')) continue;
    const { place } = block;
    const whole = place.file === file ? text : readTextFile(path.resolve(root, place.file), place.file, place).text;
    // The markers of the list or quote that the block stands in are left out.
    const prefix = new RegExp(`^[\\s>]{0,${place.column - 1}}`);
    const lines = whole
      .split('\n')
      .map((line, at) => (at === place.line - 1 ? line.slice(place.column - 1) : line.replace(prefix, '')));

    const next = blocks[index + 1];
    const last = next && isOutputOf(block, next) ? next : block;
    const header = lines.slice(firstLineOf(lines, place.line - 1, format), place.line);
    const body = lines.slice(place.line, lastLineOf(lines, last.place.line - 1) + 1);
    const typed = [...header.map((line) => line.replace(WORD_OR_QUOTED, '$1')), ...body].join('\n').trimEnd();
    block.source = { lang: format === 'markdown' ? 'md' : format, text: typed };
  }
}

function isOutputOf(block: Block, next: Block): boolean {
  const isOutput = next.lang === 'output' || (block.id !== null && next.id?.startsWith(`${block.id}-`) === true);
  return isOutput && next.followsBlock && !next.hidden && next.place.file === block.place.file;
}

/** The index of the first of the directives, ids and AsciiDoc attributes that stand above an opening delimiter. */
function firstLineOf(lines: string[], opener: number, format: Format): number {
  let first = opener;
  for (let index = opener - 1; index >= 0; index--) {
    const line = lines[index]!.trim();
    if (DIRECTIVE_OR_ID.test(line) || (format === 'asciidoc' && ASCIIDOC_HEADER.test(line))) first = index;
    else if (line !== '') break;
  }
  return first;
}

/** The index of the closing delimiter. An AsciiDoc listing without delimiters ends at a blank line. */
function lastLineOf(lines: string[], opener: number): number {
  const [delimiter = ''] = DELIMITER.exec(lines[opener]!.trim()) ?? [];
  const longerFence = /^[`~]/.test(delimiter) && new RegExp(`^${delimiter}+$`);
  const closes = (line: string): boolean => (longerFence ? longerFence.test(line.trim()) : line.trim() === delimiter);
  const found = lines.findIndex((line, index) => index > opener && closes(line));
  return found < 0 ? lines.length - 1 : found;
}
