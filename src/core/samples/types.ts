import type { Problem } from '../../base/problem.js';
import type { CompileRequest, Flag } from '../compilers/types.js';
import type { Block, Line, MarkedLine } from '../documents/types.js';
import type { RunRequest } from '../run/types.js';
import type { CheckerLanguage } from './syntax/checker-languages.js';

/** A line as the compiler sees it. */
export interface CodeLine extends MarkedLine {
  /** `own`: the block shows it. `hidden`: a replacement adds it, or it is in a `noEmit` file. `context`: it is prepended. */
  role: 'own' | 'hidden' | 'context';
  /** Its index in the block's lines, if it is written there. */
  blockLine: number | null;
  /** The name of the file that it is the header of. */
  startsFile?: string;
  /** It is context that comes from the `preamble` option. */
  isPreamble?: boolean;
}

/**
 * A line, and where it is in the files of the compile request. `fileIndex` is `null` if it is in none. Offsets do not
 * always rise from line to line: a shebang or a pragma stands above the context.
 */
export interface PlacedLine extends CodeLine {
  fileIndex: number | null;
  offset: number;
}

/** What a comment says, and where: from `column` of the line at `line` to the end of the one at `lastLine`. */
export interface Remark {
  line: number;
  lastLine: number;
  column: number;
  text: string;
  /** The line of code that it is about. All three are indexes into the sample's lines. */
  target: number;
}

/** A `^?`, `^|` or `^^^` comment. */
export interface Marker extends Remark {
  kind: 'query' | 'completions' | 'highlight';
  caret: number;
  length: number;
}

/** An underline, or `// Error:` where `length` is 0. */
export interface ErrorClaim extends Remark {
  commentColumn: number;
  start: number;
  length: number;
}

/** The twoslash notation of a sample. Numbers are indexes into its lines. */
export interface Notation {
  flags: (Flag & { line: number })[];
  errors: { codes: number[]; line: number }[];
  /** `true` for all. */
  noErrors: boolean | number[];
  switches: Set<string>;
  emittedFile: string | undefined;
  tags: { name: 'log' | 'warn' | 'error' | 'annotate'; text: string; line: number }[];
  markers: Marker[];
  /** Lines of notation to hide. Flags are not listed: only the compiler knows which are real options. */
  removed: Set<number>;
  cut: Set<number>;
  problems: Problem[];
}

/** A question for the compiler; there is one for each of the request's probes, in order. */
export type Question =
  | { kind: 'query' | 'completions'; marker: Marker }
  | { kind: 'equivalent'; marker: Marker; expected: string }
  | { kind: 'type-is'; claim: Remark };

/** A block with its index among the document's blocks. */
export interface NumberedBlock extends Block {
  index: number;
  /** What a new line of it must start with, to stay in its list or quote. */
  margin: string;
  /** Lines that the document spells otherwise, as with HTML entities, and that therefore cannot be rewritten. */
  decoded: Line[];
}

/** A name that a sample uses without declaring it, and where inference found it. */
export interface SuppliedName {
  name: string;
  /** An import on the same `page`, a declaration in an earlier `block`, an export of the `library`, or an import elsewhere on the `site`. With no `module`, it is declared as the site's blocks usually declare it. */
  origin: 'page' | 'block' | 'library' | 'site';
  module?: string;
  /** Where the import or the block is. */
  file?: string;
  line?: number;
}

/** A module whose exports were taken as `any`. */
export interface UnresolvedImport {
  specifier: string;
  /** The module is there, and has no types. */
  isUntyped: boolean;
}

/** An error of the compiler that inference did not report. */
export interface DroppedError {
  line: number;
  column: number;
  /** Its first line. */
  message: string;
  /** The id of the rule that dropped it. */
  reason: string;
}

/** All that inference guessed for a sample. */
export interface Inference {
  /**
   * `whole`: it needed no help. `supplied`: all that it lacks was found. `assumed`: some names were taken as `any`.
   * `unchecked`: it does not parse, or could not be compiled.
   */
  context: 'whole' | 'supplied' | 'assumed' | 'unchecked';
  /** False for JSON, and for JavaScript, which is held only to the types that the library and the platform declare. */
  checksTypes: boolean;
  /** How it was read, such as "object members". Empty if it parses as written. */
  readings: string[];
  names: SuppliedName[];
  assumed: string[];
  unresolved: UnresolvedImport[];
  /** The first of each message. */
  dropped: DroppedError[];
  /** The lines of the claims about types that depend on something assumed, elided or in doubt. */
  doubtedClaims: number[];
  /** As they were compiled. */
  files: { name: string; text: string }[];
}

/** A block made self-contained, with the way back to the document. */
export interface Sample {
  id: string;
  name: string | null;
  file: string;
  line: number;
  /** `other`: code in a language of the `checkers` option. */
  kind: 'code' | 'json' | 'repl' | 'other';
  /** Set for that kind. */
  language?: CheckerLanguage;
  block: NumberedBlock;
  section: string | null;
  isSkipped: boolean;
  isTwoslash: boolean;
  /** The context that it leaves out is to be inferred. */
  infers: boolean;
  /** Set once that is done. */
  inference?: Inference;
  directory: string;
  lines: PlacedLine[];
  files: RunRequest['files'];
  entry: string;
  notation: Notation;
  errorClaims: ErrorClaim[];
  questions: Question[];
  compile: CompileRequest | null;
  /** With `@showEmit`: the displayed code alone, whose output is shown in its place. */
  compileShown: CompileRequest | null;
  /** Where each of the request's first flags was set by a directive. */
  directiveFlags: Line[];
  runs: boolean;
  /** Its document's authors may not run code here. */
  isUntrusted: boolean;
  outputBlock: NumberedBlock | undefined;
  emitBlock: NumberedBlock | undefined;
  printWidth: number | undefined;
  /** Found before compiling. */
  problems: Problem[];
}

/**
 * Which statements of the blocks above are run before an inferred sample.
 * - `related`: those that may change a value that it uses.
 * - `section`: of those, only the ones in its own section or beside the value's declaration.
 * - `page`: all that are there for their effect, such as a call that sets a library up.
 */
export type ReplayScope = 'related' | 'section' | 'page';

/** A sample as a program to run, after what earlier blocks did. */
export interface Replay {
  sample: Sample;
  /** The assumed names that have no value either. What a package without types exports has one. */
  missing: string[];
  /** The names whose values are an uncertain guess. */
  doubtful: string[];
}
