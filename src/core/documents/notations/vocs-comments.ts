// The comments that Vocs takes out of a block: region markers, its cached twoslash results, and `@allowErrors`.
import type { MarkedLine } from '../types.js';

const NOTATION = /^\s*\/\/ (?:\[!(?:end)?region [^\]]*\]\s*$|@twoslash-cache:)/;
const ALLOW_ERRORS = /^\/\/\s?@allowErrors\s*$/;

export function readVocsComment<T extends MarkedLine>(line: T): T {
  if (NOTATION.test(line.text)) return { ...line, isNotation: true };
  return ALLOW_ERRORS.test(line.text) ? { ...line, text: '// @noErrors' } : line;
}
