// Compares the answers in a Node REPL listing with what Node printed.
import { problem, type Fix, type Problem } from '../../../base/problem.js';
import { textOf } from '../../documents/lines.js';
import type { Line } from '../../documents/types.js';
import { CONTINUATION, exchangesOf, isComplete } from '../../samples/run-request.js';
import type { NumberedBlock } from '../../samples/types.js';
import { endsBlock, replaceFrom } from './places.js';
import { sideBySide, normalizeOutput, withoutStack } from './printed.js';

const COMMENT = /(^|\s)\/\/( .*)?$/gm;

export function checkListing(block: NumberedBlock, responses: string[]): Problem[] {
  const problems: Problem[] = [];
  let isBroken = false;
  for (const [index, { prompt, input, answer }] of exchangesOf(block.lines).entries()) {
    const [claimed, actual] = [textOf(answer), normalizeOutput(withoutStack(responses[index] ?? ''))];
    if (actual === '' && claimed.trim() !== '' && !isComplete(input)) {
      const message = `The input "${input}" is not complete.\nStart each of its further lines with "| " or "... ".`;
      problems.push(problem('output-mismatch', answer[0]!, message));
      isBroken = true;
    } else if (!shows(claimed, actual)) {
      const isNewError = errorIn(actual) !== undefined && errorIn(actual) !== errorIn(claimed);
      const fix = isBroken ? undefined : rewriteAnswer(block, answer, actual);
      const message = `Node answers "${input}" with something else.\n${sideBySide(normalizeOutput(claimed), actual)}\nFix the listing.`;
      problems.push(
        problem('output-mismatch', answer[0] ?? prompt, message, {
          fix: fix && isNewError ? { ...fix, acceptsError: true } : fix,
        }),
      );
      isBroken ||= isNewError;
    }
  }
  // What follows an unexpected error may differ only because of it, and what precedes it may be its cause.
  return isBroken ? problems.map(({ fix, ...rest }) => (fix?.acceptsError ? { ...rest, fix } : rest)) : problems;
}

/** An answer may have comments, and may leave out a final `undefined` and an error's stack. */
function shows(claimed: string, actual: string): boolean {
  // Node breaks the line after "Uncaught" when the error is long.
  const normal = (text: string): string => normalizeOutput(withoutStack(text)).replace(/^Uncaught:\n/m, 'Uncaught ');
  const forms = [actual, actual.replace(/(^|\n)undefined$/, '')].map(normal);
  return [claimed, claimed.replace(COMMENT, '')].some((text) => forms.includes(normal(text)));
}

/** The name of an uncaught error, which is empty if something else was thrown. */
function errorIn(answer: string): string | undefined {
  return /^Uncaught(?::\n| )(\w*Error\b|)/m.exec(answer)?.[1];
}

/** There is no fix where it could lose the author's own text, or would not be read back as this answer. */
function rewriteAnswer(block: NumberedBlock, answer: Line[], actual: string): Fix | undefined {
  const written = answer.filter(({ text }) => text.trim() !== '');
  while (written.at(-1)?.text.trimStart().startsWith('//')) written.pop();
  const [first, last] = [written[0], written.at(-1)];
  if (!first || !last || block.decoded.includes(last) || endsBlock(actual) || /^>( |$)/m.test(actual)) return undefined;
  const mayBeInput = CONTINUATION.test(first.text) && !CONTINUATION.test(actual);
  if (mayBeInput || textOf(written).search(COMMENT) >= 0) return undefined;
  const text = block.isHtml ? actual.replaceAll('&', '&amp;').replaceAll('<', '&lt;') : actual;
  return { edits: [replaceFrom(first, 0, last, text.replaceAll('\n', `\n${block.isHtml ? '' : block.margin}`))] };
}
