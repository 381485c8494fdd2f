// Notation may stand anywhere, but Markdown sees a block only on lines of its own, and never inside a block of HTML.
import { continueIn } from '../../../base/markup.js';
import type { ReadmeNotation } from './scan.js';

/** `closed` ends by itself, as a fence does. The other two take in the next line, unless it is blank. */
type BlockKind = 'closed' | 'markdown' | 'html';

export interface Surroundings {
  /** The line above, the start of the notation's own line, and the text that follows it. */
  above: string;
  before: string;
  after: string;
}

const BLOCK_TAGS = ['typedef', 'method', 'argufy'];
const FENCES = /^(`{3,}|~{3,}).*\n([^]*\n)?(`{3,}|~{3,})$/;

function blockKindOf(notation: ReadmeNotation, text: string): BlockKind | undefined {
  if (FENCES.test(text)) return 'closed';
  if (notation.kind === 'fence') return text.startsWith('#') ? 'closed' : 'markdown';
  if (notation.kind === 'element') return BLOCK_TAGS.includes(notation.element.name) ? 'markdown' : undefined;
  if (notation.kind !== 'marker') return undefined;
  const { name, body } = notation;
  if (name === '~' || name === 'GIF' || (name === 'TYPE' && body !== null)) return 'html';
  return ['TOC', 'TYPE', 'TYPEDEF'].includes(name) ? 'markdown' : undefined;
}

/**
 * Adds only the line breaks that a result needs. `head` replaces `before`, `body` goes on from there, and the first
 * `taken` characters of `after` are used up.
 */
export function separateAsBlock(
  notation: ReadmeNotation,
  text: string,
  { above, before, after }: Surroundings,
): { head: string; body: string; taken: number } {
  const blockKind = text === '' ? undefined : blockKindOf(notation, text);
  const indent = continueIn(before, '\n-').slice(1, -1);
  const startsLine = indent.length === before.length;
  const isInHtml = notation.htmlIndent !== undefined;
  if (!blockKind || (blockKind === 'html' && (isInHtml || !startsLine))) {
    return { head: before, body: continueIn(before, text), taken: 0 };
  }

  // Outside HTML, its indentation would make code of a line.
  const prefix = indent.slice(0, notation.htmlIndent);
  const isBlank = (line: string): boolean => /^[\s>]*$/.test(line);
  const lead = !startsLine ? '\n\n' : isInHtml && !isBlank(above) ? '\n' : '';
  const head = !startsLine ? before.trimEnd() : lead ? prefix.trimEnd() : isInHtml ? prefix : before;
  const body = (tail: string): string => continueIn(prefix, lead + text + tail);

  const [gap, lineBreak, next] = /^[ \t]*(\n[ \t>]*)?(?=(.*))/.exec(after)!;
  if (next === '') return { head, body: body(''), taken: 0 };
  const needsBlank = blockKind === 'markdown' || (blockKind === 'html' && !/^(<|%~)/.test(next!));
  const blank = needsBlank ? '\n' : '';
  if (lineBreak && !isInHtml) return { head, body: body(blank), taken: 0 };
  return { head, body: `${body(blank)}\n${prefix}`, taken: gap.length };
}
