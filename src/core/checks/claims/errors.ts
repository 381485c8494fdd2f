// Checks the compiler's errors against those that a sample declares.
import { collide } from '../../../base/edits.js';
import { problem, type Fix, type Problem } from '../../../base/problem.js';
import type { Diagnostic } from '../../compilers/types.js';
import { placeOf } from '../../documents/lines.js';
import { codeNameOf } from '../../samples/syntax/checker-languages.js';
import { linesBeforeCode } from '../../samples/syntax/comments.js';
import type { ErrorClaim, Sample } from '../../samples/types.js';
import { findCauses, findRepeats } from './cascades.js';
import { TYPESCRIPT_ONLY, UNUSED_DECLARATION } from './error-codes.js';
import { locate, replaceFrom, rewriteRemark } from './places.js';
import { typesMatch } from './type-match.js';

export interface JudgedError extends Diagnostic {
  expected: boolean;
  annotated: boolean;
}

const RETURN_OUTSIDE_FUNCTION = 1108;
const QUOTED = /(?<!\w)'[^']+'/g;

/** Compares the compiler's errors with `@errors` and the underlines. Errors that `@noErrors` silences are left out. */
export function checkErrors(
  sample: Sample,
  diagnostics: Diagnostic[],
  ignored: number[],
): { errors: JudgedError[]; problems: Problem[] } {
  const { notation, lines, language } = sample;
  const declaresByFlag = sample.isTwoslash || language !== undefined;
  const { noErrors, switches } = notation;
  if (noErrors === true) return { errors: [], problems: [] };
  const problems: Problem[] = [];
  const declared = notation.errors.flatMap(({ codes }) => codes);
  const unmatched = new Set(sample.errorClaims);
  const relevant = diagnostics.filter(({ code, file, start }) => {
    if ((noErrors && noErrors.includes(code)) || (sample.runs && code === RETURN_OUTSIDE_FUNCTION)) return false;
    if (file === null) return !ignored.includes(code);
    const { index } = locate(sample, file, start);
    if (language?.codes) return !(switches.has('noErrorsCutted') && notation.cut.has(index));
    const isClaimed = declared.includes(code) || sample.errorClaims.some(({ target }) => target === index);
    if (ignored.includes(code) && !isClaimed) return false;
    // Unseen code serves many samples: it may have types in a JavaScript one, and few use all of the preamble.
    if (lines[index]!.role === 'context' && TYPESCRIPT_ONLY.has(code)) return false;
    if (lines[index]!.isPreamble && UNUSED_DECLARATION.has(code)) return false;
    return !(switches.has('noErrorsCutted') && notation.cut.has(index));
  });
  const found = [...new Set(relevant.map(({ code }) => code))];

  const hasJsx = sample.compile?.files.some(({ name }) => /\.[jt]sx$/.test(name)) ?? false;
  const takesComment = declaresByFlag || relevant.length === 0 ? undefined : linesBeforeCode(lines, hasJsx);

  const unexpected = new Map<Diagnostic, Problem>();
  const errors = relevant.map((error): JudgedError => {
    const { code, message } = error;
    if (error.file === null) {
      problems.push(
        problem(
          'unexpected-error',
          sample.block.start,
          `${message}\nInstall it, or take it out of the "types" option.`,
          { code },
        ),
      );
      return { ...error, expected: false, annotated: false };
    }
    const { index, column } = locate(sample, error.file, error.start);
    const line = lines[index]!;
    const end = Math.min(column + error.length, line.text.length);
    const overlapping = sample.errorClaims.filter(
      (claim) =>
        claim.target === index && (claim.length === 0 || (claim.start <= end && column <= claim.start + claim.length)),
    );
    const claim =
      overlapping.find((each) => unmatched.has(each) && (each.length === 0 || each.start + each.length === end)) ??
      overlapping.find((each) => unmatched.has(each)) ??
      overlapping[0];
    if (claim && unmatched.delete(claim) && line.role !== 'context')
      problems.push(...checkClaim(sample, claim, error, column, end));
    const expected = claim !== undefined || declared.includes(code);
    if (!expected) {
      const remedy = declaresByFlag
        ? `declare it with "${errorsFlag([code], language)}"`
        : 'underline it with "// ~~~"';
      const fix =
        line.role === 'context'
          ? undefined
          : declaresByFlag
            ? errorsFlagFix(sample, found, true)
            : takesComment?.has(index)
              ? underlineFix(sample, index, column, end, message)
              : undefined;
      const codeName = language?.codes && codeNameOf(code, language);
      const details = {
        code,
        ...(codeName && { codeName }),
        ...(error.reason && { reason: error.reason }),
        endColumn: placeOf(line, Math.max(end, column + 1)).column,
        fix,
      };
      unexpected.set(
        error,
        problem(
          'unexpected-error',
          placeOf(line, column),
          `${language?.codes?.prefix ? `${codeName}: ` : ''}${message}\nFix the code, or if the error is meant, ${remedy}. To skip the block, mark it \`ignore\`.`,
          details,
        ),
      );
    }
    return { ...error, expected, annotated: claim !== undefined };
  });

  problems.push(...withoutCascades(unexpected, sample));

  for (const claim of unmatched) {
    const line = lines[claim.line]!;
    if (line.role === 'context') continue;
    const message = `This comment claims an error${claim.text ? ` ("${claim.text}")` : ''}, but there is none.\nRemove the comment, or bring the error back.`;
    problems.push(
      problem('missing-error', placeOf(line, claim.start), message, {
        endColumn: line.column + claim.start + (claim.length || 2),
      }),
    );
  }
  // An error that is silenced still occurs.
  const occurs = (code: number): boolean => diagnostics.some((error) => error.code === code);
  for (const { codes, line } of notation.errors.filter((each) => lines[each.line]!.role !== 'context')) {
    const gone = codes.filter((code) => !occurs(code));
    if (gone.length === 0) continue;
    const kept = declared.filter(occurs);
    const isSettled = found.every((code) => declared.includes(code));
    const message = `@errors declares ${gone.map((code) => codeNameOf(code, language)).join(' ')}, which ${gone.length > 1 ? 'do' : 'does'} not occur.\nTake it out, or bring the error back.`;
    const fix = isSettled && kept.length > 0 ? errorsFlagFix(sample, kept, false) : undefined;
    problems.push(
      problem(found.length + kept.length === 0 ? 'missing-error' : 'stale-annotation', lines[line]!, message, { fix }),
    );
  }
  return { errors, problems: switches.has('noErrorValidation') ? [] : problems };
}

/** Leaves out the errors that follow from another. To accept that one is to accept them too. */
function withoutCascades(unexpected: Map<Diagnostic, Problem>, { files, language }: Sample): Problem[] {
  const causes = (language?.codes ? findRepeats : findCauses)([...unexpected.keys()], files);
  for (const [error, cause] of causes) {
    const { fix } = unexpected.get(cause)!;
    const edits = unexpected.get(error)!.fix?.edits ?? [];
    fix?.edits.push(...edits.filter((edit) => !fix.edits.some((other) => collide(edit, other))));
  }
  return [...unexpected].flatMap(([error, found]) => (causes.has(error) ? [] : found));
}

function checkClaim(
  sample: Sample,
  claim: ErrorClaim,
  { message, length }: Diagnostic,
  start: number,
  end: number,
): Problem[] {
  const line = sample.lines[claim.line]!;
  const place = placeOf(line, claim.start);
  const summary = message.split('\n')[0]!;
  const isCurrent = quotesMessage(claim.text, message);
  const isOnlyOne = sample.errorClaims.filter((other) => other.line === claim.line).length === 1;
  const text = underlineText(start, end, isCurrent ? claim.text : summary, Math.min(claim.commentColumn, start - 3));
  const redraw = isOnlyOne && text ? rewriteRemark(sample, claim, text, 0) : undefined;
  const spansLines = start + length > end;

  if (claim.length === 0 ? start > claim.commentColumn : claim.start + claim.length !== end && !spansLines) {
    const where = `The error is at columns ${start + line.column} to ${end + line.column - 1}, and this comment marks others`;
    return [problem('error-span', place, `${where}: ${summary}\nUnderline exactly those columns.`, { fix: redraw })];
  }
  if (claim.length > 0 && claim.start > start && start >= claim.commentColumn + 3) {
    return [
      problem('stale-annotation', place, `This underline starts late. Start it at column ${start + line.column}.`, {
        fix: redraw,
      }),
    ];
  }
  if (isCurrent) return [];
  const differs = `The compiler words this error differently.\nClaimed: ${claim.text}\nActual:  ${summary}\nRun "code-samples update" to quote it.`;
  return [
    problem('stale-annotation', place, differs, {
      fix: isOnlyOne && claim.line === claim.lastLine ? rewriteRemark(sample, claim, summary) : redraw,
    }),
  ];
}

/** Whether a comment quotes a message, or pieces of it with `...` between them. */
function quotesMessage(comment: string, message: string): boolean {
  const plain = (text: string): string => text.replace(/\s+/g, ' ').trim();
  const whole = plain(message);
  // A quoted type may list its properties in another order.
  const types = whole.match(QUOTED) ?? [];
  const reordered = comment.replace(QUOTED, (quoted) => {
    const isSame = (type: string): boolean => typesMatch(quoted.slice(1, -1), type.slice(1, -1));
    return quoted.includes('{') && !whole.includes(quoted) ? (types.find(isSame) ?? quoted) : quoted;
  });
  let from = 0;
  return reordered.split('...').every((piece) => {
    const at = whole.indexOf(plain(piece), from);
    from = at + plain(piece).length;
    return at >= 0;
  });
}

/** A whole comment line that marks some columns. At the very start of a line there is no room for an underline. */
function underlineText(start: number, end: number, message: string, commentColumn: number): string {
  if (start < 3) return `${' '.repeat(start)}// Error: ${message}`;
  return `${`${' '.repeat(commentColumn)}//`.padEnd(start)}${'~'.repeat(Math.max(1, end - start))} ${message}`.trimEnd();
}

function underlineFix(
  { lines, block }: Sample,
  index: number,
  start: number,
  end: number,
  message: string,
): Fix | undefined {
  const line = lines[index]!;
  if (line.blockLine === null || end === start) return undefined;
  const text = underlineText(start, end, message.split('\n')[0]!, Math.min(line.text.search(/\S/), start - 3));
  // AsciiDoc's callouts follow the code, so the comment goes in at the start of the next line.
  const from = { file: line.file, line: line.line + 1, column: 1 };
  return {
    edits: [{ ...from, endLine: from.line, endColumn: 1, text: `${block.margin}${line.gutter ?? ''}${text}\n` }],
    acceptsError: true,
  };
}

function errorsFlag(codes: number[], language: Sample['language']): string {
  return `${language?.comments[0] ?? '//'} @errors: ${codes.map((code) => codeNameOf(code, language)).join(' ')}`;
}

function errorsFlagFix(
  { lines, block, notation, language }: Sample,
  codes: number[],
  acceptsError: boolean,
): Fix | undefined {
  const text = errorsFlag(codes, language);
  const written = notation.errors.map(({ line }) => lines[line]!).filter((line) => line.blockLine !== null);
  if (written.length > 1) return undefined;
  const from = { ...block.start, column: 1 };
  const edit = written[0]
    ? replaceFrom(written[0], 0, written[0], text)
    : { ...from, endLine: from.line, endColumn: 1, text: `${block.margin}${text}\n` };
  return { edits: [edit], acceptsError };
}
