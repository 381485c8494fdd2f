import type { Problem, Span } from '../../base/problem.js';
import type { Completion, Declaration } from '../compilers/types.js';
import type { CheckerLanguage } from '../samples/syntax/checker-languages.js';
import type { RewriteNotes, SampleData } from '../samples/types.js';

export type SampleStatus = 'passed' | 'failed' | 'skipped';

export interface QuickInfo extends Span {
  kind: 'hover' | 'query';
  target: string;
  text: string;
  docs?: string;
  tags?: [string, string?][];
  declaration?: Declaration;
  /** The API page of the symbol that the identifier is declared as. */
  url?: string;
}

/** A `@log`, `@warn`, `@error` or `@annotate` line. */
export interface Tag {
  name: 'log' | 'warn' | 'error' | 'annotate';
  text: string;
  /** It is shown after this many lines of `code`. */
  afterLine: number;
}

/** The verdict on a comment that claims a value. */
export interface ValueResult {
  /** Where its comment starts. */
  line: number;
  status: 'passed' | 'failed' | 'unchecked';
  /** As written, on one line. */
  claimed: string;
  /** What was found instead, if it failed. */
  actual: string | null;
  /** Why it is unchecked. */
  reason: string | null;
}

/** The same, with the part of its value that is on its last line. `lineIndex` counts the sample's lines. */
export interface JudgedValue extends ValueResult {
  ending: { lineIndex: number; column: number; length: number };
}

/** The verdict on a sample and all that is known of it. Every span is within `code`. */
export interface SampleResult extends SampleData {
  /** Unique in the project, and unchanged by edits elsewhere in the document. */
  id: string;
  /** The id that the author gave its block. */
  name: string | null;
  file: string;
  /** The first line of code. */
  line: number;
  /** An index into the document's blocks. */
  block: number;
  lang: string;
  /** The nearest heading above. */
  section: string | null;
  title: string | null;
  hidden: boolean;
  status: SampleStatus;
  cached: boolean;
  /** Whether it was compiled or run. Otherwise there is nothing to cache. */
  isCacheable: boolean;
  /** As displayed. */
  code: string;
  /** The language of `code`; with `@showEmit` it differs from `lang`. */
  displayLang: string;
  /** For each line of `code`, its index in the block's lines, or `null` if it comes from elsewhere. */
  blockLines: (number | null)[];
  /** All that the compiler saw: prepended, included and cut code too. */
  fullCode: string;
  /** `fullCode` less the lines that `hide-line` and its kin hide, if there are any. Readers can ask to see no more. */
  revealableCode?: string;
  /** Whether `fullCode` holds code that readers can ask to see. */
  hasCutCode: boolean;
  problems: Problem[];
  /** `annotated`: a comment in `code` already shows it. */
  diagnostics: (Span & { code: number; message: string; expected: boolean; annotated: boolean })[];
  quickInfo: QuickInfo[];
  /** Each span is the typed prefix. */
  completions: (Span & { prefix: string; entries: Completion[] })[];
  highlights: (Span & { text?: string })[];
  tags: Tag[];
  /** `span` is the value, or its end if it takes several lines. It is `null` where that is not shown. */
  values: (ValueResult & { span: Span | null })[];
  /** `off`: it asks to be run, and the `run` option is false. */
  run: 'none' | 'ran' | 'off';
  /** What it printed and returned, if it ran. */
  output: string | null;
  /** The index of the block that shows its output. */
  outputBlock: number | null;
  compilerOptions: Record<string, unknown>;
  /** Set if a feature supplied what it leaves out. */
  rewrite?: RewriteNotes;
  playgroundUrl: string | null;
  /** The ids of the API symbols that it uses. */
  symbols: string[];
  typescriptVersion: string;
  /** Set if a checker of another language checked it. `label` says against what. */
  checker?: { label: string; language: CheckerLanguage };
}
