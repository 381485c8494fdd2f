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

/**
 * How much of a sample a pass vouches for.
 * - `whole`: all of it, as written.
 * - `supplied`: all of it, with context that was found for it.
 * - `assumed`: all but what depends on names that were taken as `any`.
 * - `syntax`: JavaScript, which is held only to the types that the library and the platform declare.
 */
export type Verification = 'whole' | 'supplied' | 'assumed' | 'syntax';

/** What the later steps must know of a sample that a feature has rewritten. */
export interface RewriteNotes {
  /** As they were compiled. */
  files: { name: string; text: string }[];
  /** `null` if it does not parse, or could not be compiled. */
  verification: Verification | null;
  /** It holds code from earlier blocks, which may be hidden ones. */
  copiesEarlierBlocks: boolean;
  /** The compiler options that it needs beside its own, to get the same verdict in the Playground. */
  playgroundOptions: Record<string, unknown>;
}

/** What features record of a sample for the hosts. A feature declares its fields by merging them into this. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface SampleData {}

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
  /** It need not compile as written: it may leave out imports, declarations and other context. */
  mayBeIncomplete: boolean;
  /** Set by the feature that supplies what it leaves out. */
  rewrite?: RewriteNotes;
  /** Its result gets these fields. */
  data?: SampleData;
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
 * Which statements of the blocks above are run before a rewritten sample.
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
