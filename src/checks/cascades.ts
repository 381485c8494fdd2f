// One cause is one problem: finds the compiler's errors that only follow from another.
import type { Diagnostic } from '../compilers/types.js';
import { groupBy } from '../group-by.js';
import { referencesIn, statementsOf, type Statement } from '../samples/statements.js';
import { MISSING_JSX_TYPES, MISSING_MODULE, SYNTAX_ERROR, UNKNOWN_NAME, UNTYPED_MODULE } from './error-codes.js';

/** What the compiler says where a value has lost its type: implicit `any`, `unknown`, and type arguments on `any`. */
const LOST_TYPE = new Set([2347, 2571, 7006, 7019, 7031, 7053, 18046]);
/** The start of a function that nothing gives types to its parameters, up to one of them. */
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
    const syntaxError = inFile.find(({ code }) => SYNTAX_ERROR.has(code));
    const causeOf = syntaxError ? () => syntaxError : missingNameCauses(inFile, file);
    for (const error of inFile) {
      const cause = causeOf(error);
      if (cause && cause !== error) causes.set(error, cause);
    }
  }
  return causes;
}

function missingNameCauses(
  errors: Diagnostic[],
  { name, text }: { name: string; text: string },
): (error: Diagnostic) => Diagnostic | undefined {
  /** What is missing: a name, a module with its quotes, or the types of JSX. */
  const subjectOf = ({ code, start, length }: Diagnostic): string | undefined => {
    if (MISSING_JSX_TYPES.has(code)) return '<jsx>';
    const isMissing = UNKNOWN_NAME.has(code) || MISSING_MODULE.has(code) || code === UNTYPED_MODULE;
    return isMissing ? text.slice(start, start + length) : undefined;
  };
  const firstOf = new Map(errors.toReversed().map((error) => [subjectOf(error), error]));
  firstOf.delete(undefined);

  const statements = errors.some(({ code }) => LOST_TYPE.has(code)) ? statementsOf(text, /x$|js$/.test(name)) : [];
  const statementAt = ({ start }: Diagnostic): Statement | undefined =>
    statements.findLast(({ tokens }) => tokens[0]!.start <= start);
  // A name that is declared from something missing has lost its type too.
  const untyped = new Map<string, Diagnostic>();
  const causeIn = new Map<Statement | undefined, Diagnostic>();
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
