// Tells the edits that would damage another tool's notation, so that `update` leaves them to the author.
import type { Edit } from '../../../base/problem.js';
import type { Block, MarkedLine } from '../types.js';
import { deletedLinesOf } from './expressive-code.js';
import { markLines } from './mark-lines.js';

/** The lines of a block that are written and not compiled. */
export function uncompiledLinesOf(block: Block): MarkedLine[] {
  return markLines<MarkedLine>(block.lines, block).filter(({ isNotation, isShownOnly }) => isNotation || isShownOnly);
}

/** `del={3}` would delete another line once a line above it is added or removed. */
export function movesDeletedLine(edit: Edit, block: Block): boolean {
  if (edit.text.split('\n').length - 1 === edit.endLine - edit.line || edit.line < block.place.line) return false;
  const first = edit.line + (edit.column === 1 ? 0 : 1);
  return block.lines.filter(deletedLinesOf(block)).some(({ file, line }) => file === edit.file && line >= first);
}
