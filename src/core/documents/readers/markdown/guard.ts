// Rejects Markdown that would take the parser too long.
import { LIMITS, limitError } from '../../limits.js';
import { placeOf } from '../../lines.js';
import type { Line } from '../../types.js';
import type { Leaf } from './leaves.js';

const CONTAINER = /[ \t]*(?:>|[-+*][ \t]|\d{1,9}[.)][ \t]|\[\^[^\]\s]+\]:)/y;
const RULE = /^[-*\s]+$/;

/** micromark's time grows with the square of the depth of lists and quotes. */
export function refuseDeepNesting(lines: Line[]): void {
  for (const line of lines) {
    let depth = 0;
    for (CONTAINER.lastIndex = 0; CONTAINER.test(line.text);) depth++;
    // An item of a nested list shows its depth only by its indentation.
    const isFarIndented = depth > 0 && line.text.search(/[^ \t]/) > LIMITS.nesting * 4;
    if (isFarIndented || depth > (RULE.test(line.text) ? LIMITS.marks : LIMITS.nesting)) {
      const limit = `${LIMITS.nesting} levels`;
      throw limitError(placeOf(line), 'Lists and quotes are nested deeper than', limit, 'Flatten them.');
    }
  }
}

/** micromark's time also grows with the square of the marks in a paragraph, each of which may pair with any other. */
export function refuseDenseProse(leaves: Leaf[], lines: Line[]): void {
  for (const { token } of leaves) {
    if (!/^content$|Heading$|^table$/.test(token.type)) continue;
    let marks = 0;
    for (const line of lines.slice(token.start.line - 1, token.end.line)) {
      // The rows of a table, and link definitions, are parsed apart.
      if (/^\s*(\||\[[^\]]+\]:)/.test(line.text)) marks = 0;
      marks += line.text.match(/[*_~[\]]/g)?.length ?? 0;
      if (marks <= LIMITS.marks) continue;
      const found = 'This paragraph has more brackets and emphasis marks than';
      throw limitError(placeOf(line), found, String(LIMITS.marks), 'Split it, or put it in a code block.');
    }
  }
}

/** MDX tries to parse an expression at each of its closing braces, and an export at each of its blank lines. */
export function refuseLongExpressions(lines: Line[]): void {
  let fence: string | undefined;
  let open: { line: Line; isExport: boolean; depth: number; parts: number } | undefined;
  for (const line of lines) {
    const { text } = line;
    const marker = /^[\s>]*(`{3,}|~{3,})/.exec(text)?.[1];
    if (marker && (!fence || marker.startsWith(fence))) fence = fence ? undefined : marker;
    // A brace in a string may have left the count open.
    if (fence || /^#{1,6} /.test(text) || open?.depth === 0) open = undefined;
    if (fence) continue;

    open ??= { line, isExport: /^(export|import) /.test(text), depth: 0, parts: 0 };
    if (open.isExport && text.trim() === '') open.parts++;
    for (const [mark] of text.replace(/`[^`]*`|\\./g, '').matchAll(open.isExport ? /[{}[\]()]/g : /[{}]/g)) {
      open.depth = Math.max(0, open.depth + ('{[('.includes(mark) ? 1 : -1));
      if (!open.isExport && mark === '}' && open.depth > 0) open.parts++;
    }
    if (open.parts <= LIMITS.expressionParts) continue;
    const found = open.isExport
      ? 'This export has more blank lines than'
      : 'This expression has more closing braces than';
    throw limitError(
      placeOf(open.line),
      found,
      String(LIMITS.expressionParts),
      'Move it to a module, and import that.',
    );
  }
}
