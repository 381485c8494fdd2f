// Code that is written inside a comment and shown all the same, as @samplekit/preprocess-shiki has it:
//   <!-- shiki-start
//   DECORATIONS
//   FENCE
//   shiki-end -->

export interface ShikiComment {
  /** As a fence's meta would have them, to append to it. */
  decorations: string;
  /** The offsets of the fence in the comment's text. */
  start: number;
  end: number;
}

const FENCED = /^(\s*shiki-start\b((?:.*\n)*?))([ \t]*(?:```|~~~)[^]*?)\s*\bshiki-end\s*$/;
const INLINE = /^\s*shiki-(?!start\b)([\w#+-]+)\s+([^]*?)\s+shiki-\1\s*$/;

/** `text` is what stands between a comment's markers. */
export function readShikiComment(text: string): ShikiComment | undefined {
  const [, before, options = '', fence = ''] = FENCED.exec(text) ?? [];
  if (before === undefined) return undefined;
  // Each line is one decoration. `t-NAME` picks a transform, which has no counterpart here.
  const lines = options.split('\n').map((line) => line.trim().replace(/^t-\S+\s*/, ''));
  const decorations = lines.flatMap((line) => (line ? ` ; ${line}` : [])).join('');
  return { decorations, start: before.length, end: before.length + fence.length };
}

/** Reads `shiki-ts const a = 1 shiki-ts`. */
export function readInlineShikiComment(text: string): { lang: string; code: string } | undefined {
  const [, lang, code] = INLINE.exec(text) ?? [];
  return lang && code ? { lang, code } : undefined;
}
