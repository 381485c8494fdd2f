// Problems, their rules and severities, and the places and fixes that they carry.
/** Every rule, with its default severity. */
export const RULES = {
  'unexpected-error': 'error',
  'missing-error': 'error',
  'error-span': 'error',
  'type-mismatch': 'error',
  'output-mismatch': 'error',
  'value-mismatch': 'error',
  'emit-mismatch': 'error',
  'run-failed': 'error',
  timeout: 'error',
  'replacement-mismatch': 'error',
  'invalid-json': 'error',
  'line-too-long': 'error',
  'bad-directive': 'error',
  'bad-document': 'error',
  'limit-exceeded': 'error',
  'compiler-crash': 'error',
  'broken-link': 'error',
  'outdated-region': 'error',
  'example-mismatch': 'error',
  'stale-name': 'error',
  'stale-annotation': 'warning',
  'ambiguous-link': 'warning',
  'unchecked-block': 'warning',
  'incomplete-types': 'warning',
  'unresolved-library': 'warning',
  'possible-error': 'warning',
  'api-mismatch': 'warning',
  'deprecated-api': 'warning',
} as const;

export type Rule = keyof typeof RULES;
export type Severity = 'error' | 'warning';

/** A position in a file as saved. Lines and columns count from 1, in UTF-16 units. */
export interface Place {
  /** Relative to the project's root, with forward slashes. */
  file: string;
  line: number;
  column: number;
}

/** A stretch of a text, in UTF-16 units from 0. */
export interface Span {
  start: number;
  length: number;
}

/** Replaces the text from a place up to, but without, an end. Line breaks in `text` are `\n`. */
export interface Edit extends Place {
  endLine: number;
  endColumn: number;
  text: string;
}

/** What `code-samples update` writes to make a claim true. */
export interface Fix {
  edits: Edit[];
  /** It turns a new error into an expected one, so it is applied only on request. */
  acceptsError?: boolean;
}

/** The one certain way to put a slip right, such as a misspelt name. `code-samples fix` applies it. */
export interface Correction {
  /** What it does, as a menu would say it: "Change `lenght` to `length`". */
  title: string;
  /** Applied together or not at all. Problems with the same cause carry the same edits. */
  edits: Edit[];
}

/** The lines around a problem, so that it can be shown without its file. */
export interface CodeFrame {
  firstLine: number;
  lines: string[];
}

export interface Problem extends Place {
  rule: Rule;
  severity: Severity;
  /** What was found and expected, then what to do. The first line stands on its own. */
  message: string;
  /** The column after the last one at fault, on the same line. */
  endColumn?: number;
  /** The compiler's error code. */
  code?: number;
  /** The code as its language writes it, such as `CS0103`. Set only if it is not one of TypeScript's. */
  codeName?: string;
  /** The id of the inference rule that decided its severity. */
  reason?: string;
  fix?: Fix;
  correction?: Correction;
  frame?: CodeFrame;
  /** The baseline lists it, so it does not fail the gate. */
  known?: boolean;
}

/** A problem at its rule's default severity. The engine applies the `rules` option afterwards. */
export function problem(
  rule: Rule,
  { file, line, column }: Place,
  message: string,
  details: Pick<Problem, 'endColumn' | 'code' | 'codeName' | 'reason' | 'fix' | 'correction'> = {},
): Problem {
  return { rule, severity: RULES[rule], message, file, line, column, ...details };
}

/** The correction that writes `meant` in place of `written`, which starts at each of `places`. */
export function replaceName(written: string, meant: string, places: Place[]): Correction {
  const edits = places.map(({ file, line, column }) => {
    return { file, line, column, endLine: line, endColumn: column + written.length, text: meant };
  });
  return { title: `Change \`${written}\` to \`${meant}\``, edits };
}

/** Whether a problem fails the gate. With the `strict` option, warnings have already become errors. */
export function isFailure({ severity, known }: Problem): boolean {
  return severity === 'error' && !known;
}

/** A possible error is left out of lists, and only counted, unless `rules` or `strict` makes it an error. */
export function isFolded({ rule, severity }: Problem): boolean {
  return rule === 'possible-error' && severity === 'warning';
}

/** The same for a problem that several samples or runs share. */
export function identityOf({ file, line, column, rule, message }: Problem): string {
  return [file, line, column, rule, message].join('\0');
}

/** Bad usage or configuration: nothing can be checked, and the command exits with 2. */
export class UsageError extends Error {
  override name = 'UsageError';
}

/** The message of anything thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
