// How a block says that it is not to be checked, in our words and in those of other checkers.
import { isMarked } from './meta.js';
import type { Block } from './types.js';

/** Ours, then those of remark-typescript-tools, @effect/docgen and @electron/lint-roller. */
const SKIP_MARKS = ['ignore', 'skip', 'no-transpile', 'skip-type-checking', '@ts-nocheck'];

export function hasSkipMark(block: Block): boolean {
  return SKIP_MARKS.some((mark) => isMarked(block, mark));
}

/** typescript-docs-verifier's comment above a block. */
export function isSkipComment(text: string): boolean {
  return text === 'ts-docs-verifier:ignore';
}
