// Finds the file that a JSON block is meant to be saved as.
import { fileNameOf } from '../../../core/documents/notations/file-names.js';
import type { Block, Document } from '../../../core/documents/types.js';

const JSON_FILE = /[\w./-]*\.json[c5]?\b(?!\(|\.\w)/g;

/** From its title, its first comment, or the sentence above it. */
export function jsonFileOf(block: Block, document: Document | undefined): string | undefined {
  const firstLine = block.lines[0]?.text ?? '';
  const comment = /^\s*\/[/*]/.test(firstLine) ? firstLine : '';
  const lastFileIn = (text: string): string | undefined => text.match(JSON_FILE)?.at(-1);
  return (
    lastFileIn(fileNameOf(block) ?? block.title ?? '') ??
    lastFileIn(comment) ??
    (document && lastFileIn(sentenceAbove(block, document)))
  );
}

function sentenceAbove({ place, followsBlock }: Block, { file, text }: Document): string {
  if (followsBlock || place.file !== file) return '';
  const above = text
    .split('\n', place.line - 1)
    .join('\n')
    .trimEnd();
  const paragraph = above.split(/\n\s*\n|^\s*(?:```|~~~).*/m).at(-1)!;
  // The address of a link is not what the sentence says.
  return paragraph
    .replace(/\]\([^()]*\)|https?:\S+/g, '')
    .split(/[.!?]\s+(?=\p{Lu})/u)
    .at(-1)!;
}
