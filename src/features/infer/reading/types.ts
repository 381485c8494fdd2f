// What inference learns of a piece of code from its syntax alone. It is plain data, so that a warm run loads no parser.
import type { Binding, Callback, Declared, Use } from '../../../core/samples/syntax/bindings.js';

export type * from '../../../core/samples/syntax/bindings.js';

/** A line as it is compiled. One that the author wrote keeps its length, so that no column moves. */
export interface OutlineRow {
  text: string;
  /** Its index in the code as written; `null` for a line that wraps a fragment. */
  line: number | null;
}

/** A statement at the top level. */
export interface Statement {
  /** Where `text` starts in the outline's rows, joined. */
  start: number;
  firstRow: number;
  lastRow: number;
  /** Without `export`. */
  text: string;
  /**
   * - `made`: a variable that a call or `new` gives its value.
   * - `data`: any other variable.
   * - `signature`: a declaration without a body, as reference pages show of the library itself.
   * - `markup`: it stands for a name in a component's template.
   */
  kind: 'import' | 'made' | 'data' | 'signature' | 'definition' | 'markup' | 'other';
  /** For `made`: the expression that is called first, such as `Kettle` in `new Kettle().fill()`. */
  callee?: string;
  declares: Declared[];
  uses: Use[];
}

/** Rows that form one module. A new part starts where a name is declared again. */
export interface Part {
  firstRow: number;
  statements: Statement[];
}

/** A place where the author left something out. */
export interface Elision {
  row: number;
  column: number;
  /** It stands for some of a call's arguments, so those after it may be in the wrong position. */
  isInArguments: boolean;
}

export interface CodeOutline {
  rows: OutlineRow[];
  /** How the code was read, such as "object members". Empty if it parses as written. */
  readings: string[];
  hasJsx: boolean;
  /** If no reading parses: `typo` when one token is at fault, and `not-code` when it may never have been meant to. */
  syntaxError: 'typo' | 'not-code' | null;
  parts: Part[];
  elisions: Elision[];
  bindings: Binding[];
  callbacks: Callback[];
  /** Names that a function or block declares twice, to show two ways of doing something. */
  repeated: string[];
  /** Each `return` with a value outside a function. */
  returns: { row: number; column: number }[];
  /** The modules that it names in `require` calls. */
  required: string[];
  /** Its free names that JavaScript, TypeScript or browsers declare too. */
  standardNames: string[];
}
