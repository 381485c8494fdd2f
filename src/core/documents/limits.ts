import { problem, type Place, type Problem } from '../../base/problem.js';

/** Far above real use. Past them a parser's time or memory would grow out of line with its input. */
export const LIMITS = {
  /** Of one file, and of an AsciiDoc document with all that it includes. */
  bytes: 4 * 1024 * 1024,
  lines: 100_000,
  /** Lists and quotes in Markdown, blocks in AsciiDoc. */
  nesting: 64,
  htmlNesting: 512,
  /** One Markdown list item, table, element, comment or fence. */
  blockLines: 10_000,
  /** Brackets and emphasis marks in one Markdown paragraph. */
  marks: 2000,
  /** Closing braces in one MDX expression, and blank lines in one export. */
  expressionParts: 1000,
  /** AsciiDoc headings with one title. */
  sameHeadings: 2000,
  /** Spaces in a row, in AsciiDoc. */
  spaces: 2000,
  attributeLength: 65_536,
  includeDepth: 32,
  includes: 2000,
};

/** Stops the reading of a document. */
export class DocumentError extends Error {
  constructor(readonly problem: Problem) {
    super(problem.message);
  }
}

/** `found` ends where the limit is named: "This list is nested deeper than". */
export function limitError(place: Place, found: string, limit: string, remedy: string): DocumentError {
  return new DocumentError(problem('limit-exceeded', place, `${found} the limit of ${limit}. ${remedy}`));
}

export function refuseIfLarge(place: Place, bytes: number, lines = 0): void {
  if (bytes <= LIMITS.bytes && lines <= LIMITS.lines) return;
  const limit = bytes > LIMITS.bytes ? `${LIMITS.bytes / 1024 ** 2} MB` : `${LIMITS.lines} lines`;
  throw limitError(place, 'The document is larger than', limit, 'Split it, or leave it out with "exclude".');
}
