// One cause is one problem: finds the compiler's errors that only follow from another.
import { groupBy } from '../../../base/group-by.js';
import type { Diagnostic } from '../../compilers/types.js';
import { referencesIn, statementsOf, type TopLevelStatement } from '../../samples/syntax/statements.js';
import * as codes from './error-codes.js';

/** What the compiler says where a value has lost its type: implicit `any`, `unknown`, and type arguments on `any`. */
const LOST_TYPE = new Set([2347, 2571, 7006, 7019, 7031, 7053, 18046]);
/** The start of a function whose parameters have no contextual type, up to one of those parameters. */
const OWN_PARAMETER =
  /(\bfunction\b\s*\*?\s*[\w$]+\s*|\b(const|let|var)\s+[\w$]+\s*=\s*(async\s*)?(function\s*)?)(\([^()]*)?$/;
const LOOK_BEHIND = 300;

/** For each of a sample's unexpected errors that follows from another, that other one. */
export function findCauses(errors: Diagnostic[], files: { name: string; text: string }[]): Map<Diagnostic, Diagnostic> {
  const causes = new Map<Diagnostic, Diagnostic>();
  for (const [index, inFile] of groupBy(errors, ({ file }) => file)) {
    const file = index === null ? undefined : files[index];
    if (!file || inFile.length < 2) continue;
    // What the parser makes of the code after a syntax error is a guess.
    const syntaxError = inFile.find(({ code }) => codes.SYNTAX_ERROR.has(code));
    const causeOf = syntaxError ? () => syntaxError : missingNameCauses(inFile, file);
    const firstOf = new Map(inFile.toReversed().map((error) => [repeatedFaultOf(error, file.text), error]));
    firstOf.delete(undefined);
    for (const error of inFile) {
      const cause = causeOf(error) ?? firstOf.get(repeatedFaultOf(error, file.text));
      if (cause && cause !== error) causes.set(error, cause);
    }
  }
  return causes;
}

/** For a language whose codes mean nothing to us: each error that says again what an earlier one said of the same name, and each syntax error after a file's first. */
export function findRepeats(errors: Diagnostic[], files: { text: string }[]): Map<Diagnostic, Diagnostic> {
  const naming = errors.filter(({ file, start, length, message }) =>
    message.includes(`'${files[file ?? -1]?.text.slice(start, start + length)}'`),
  );
  const syntactic = errors.filter(({ isSyntactic }) => isSyntactic);
  const groups = [
    ...groupBy(naming, ({ message }) => message).values(),
    ...groupBy(syntactic, ({ file }) => file).values(),
  ];
  return new Map(groups.flatMap(([first, ...repeats]) => repeats.map((repeat) => [repeat, first!] as const)));
}

/** Names a fault that the compiler reports at each place that it touches. */
function repeatedFaultOf({ code, start, length }: Diagnostic, text: string): string | undefined {
  if (codes.AWAIT_IN_SCRIPT.has(code)) return 'await';
  if (code === codes.TWO_DEFAULT_EXPORTS) return 'export default';
  return codes.DECLARED_TWICE.has(code) ? text.slice(start, start + length) : undefined;
}

function missingNameCauses(
  errors: Diagnostic[],
  { name, text }: { name: string; text: string },
): (error: Diagnostic) => Diagnostic | undefined {
  /** What is missing: a name, a module with its quotes, or the types of JSX. */
  const subjectOf = ({ code, start, length }: Diagnostic): string | undefined => {
    if (codes.MISSING_JSX_TYPES.has(code)) return '<jsx>';
    const isMissing = codes.UNKNOWN_NAME.has(code) || codes.MISSING_MODULE.has(code) || code === codes.UNTYPED_MODULE;
    return isMissing ? text.slice(start, start + length) : undefined;
  };
  const firstOf = new Map(errors.toReversed().map((error) => [subjectOf(error), error]));
  firstOf.delete(undefined);

  const statements = errors.some(({ code }) => LOST_TYPE.has(code)) ? statementsOf(text, /x$|js$/.test(name)) : [];
  const statementAt = ({ start }: Diagnostic): TopLevelStatement | undefined =>
    statements.findLast(({ tokens }) => tokens[0]!.start <= start);
  // A name that is declared from something missing has lost its type too.
  const untyped = new Map<string, Diagnostic>();
  const causeIn = new Map<TopLevelStatement | undefined, Diagnostic>();
  for (const error of errors.filter(subjectOf).toReversed())
    causeIn.set(statementAt(error), firstOf.get(subjectOf(error))!);
  for (const statement of statements) {
    const cause =
      causeIn.get(statement) ?? referencesIn(statement).flatMap((token) => untyped.get(token.text) ?? [])[0];
    if (!cause) continue;
    causeIn.set(statement, cause);
    for (const { token } of statement.bindings) untyped.set(token.text, cause);
  }

  return (error) => {
    if (!LOST_TYPE.has(error.code)) return firstOf.get(subjectOf(error));
    const isOwnFault = OWN_PARAMETER.test(text.slice(Math.max(0, error.start - LOOK_BEHIND), error.start));
    return isOwnFault ? undefined : causeIn.get(statementAt(error));
  };
}
