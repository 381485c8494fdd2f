// The edit that takes one block out of the check, in its document's own notation.
import type { Edit } from '../../base/problem.js';
import { isMarked, parseInfo, parseMeta } from '../../core/documents/meta.js';
import type { Block, Document } from '../../core/documents/types.js';

const FENCE = /(?:`{3,}|~{3,})(.*)$/;
/** An AsciiDoc block's attributes, id or title. */
const BLOCK_METADATA = /^(\[.*\]|\.[^\s.].*)\s*$/;

/** `undefined` for a block that is written elsewhere, or in a way that has no safe place for the mark. */
export function skipEdit({ place }: Block, { file, format, text }: Document): Edit | undefined {
  if (place.file !== file) return undefined;
  const lines = text.split('\n');
  const insert = (line: number, column: number, added: string): Edit => ({
    file,
    line,
    column,
    endLine: line,
    endColumn: column,
    text: added,
  });

  if (format === 'asciidoc') {
    let first = place.line;
    while (BLOCK_METADATA.test(lines[first - 2] ?? '')) first--;
    // A table's cell may start on the line of the attributes.
    return /\|\s*\[.*\]\s*$/.test(lines[first - 2] ?? '') ? undefined : insert(first, 1, '// verifier:skip\n');
  }

  const opening = lines[place.line - 1]!.trimEnd();
  const info = FENCE.exec(opening)?.[1];
  if (info === undefined) return undefined;
  // Pandoc's info string is all in braces, so there the word goes inside.
  const column = opening.length + (/^\s*\{.*\}$/.test(info) ? 0 : 1);
  const at = column - 1 - (opening.length - info.length);
  const marked = parseInfo(`${info.slice(0, at)} ignore${info.slice(at)}`);
  const isRead = marked.lang === parseInfo(info).lang && isMarked({ attributes: parseMeta(marked.meta) }, 'ignore');
  return isRead ? insert(place.line, column, ' ignore') : undefined;
}
