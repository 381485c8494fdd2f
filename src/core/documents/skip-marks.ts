// How a block says that it is not to be checked, in our words and in those of other checkers.
import { isMarked } from './meta.js';
import type { Block } from './types.js';

/** Ours, then those of @effect/docgen and @electron/lint-roller. */
export const SKIP_MARKS = ['ignore', 'skip', 'skip-type-checking', '@ts-nocheck'];

/** remark-typescript-tools' `no-transpile` only says that a block does not compile as written, which some need not. */
export function hasSkipMark(block: Block, mayBeIncomplete: boolean): boolean {
  return SKIP_MARKS.some((mark) => isMarked(block, mark)) || (!mayBeIncomplete && isMarked(block, 'no-transpile'));
}

/** The comments of typescript-docs-verifier and @eslint/markdown above a block. */
export function isSkipComment(text: string): boolean {
  return text === 'ts-docs-verifier:ignore' || text === 'eslint-skip';
}
