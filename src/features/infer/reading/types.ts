// What inference learns of a piece of code from its syntax alone. It is plain data, so that a warm run loads no parser.

/** A line as it is compiled. One that the author wrote keeps its length, so that no column moves. */
export interface OutlineRow {
  text: string;
  /** Its index in the code as written; `null` for a line that wraps a fragment. */
  line: number | null;
}

/** A variable and a type can share a name. */
export type Meaning = 'value' | 'type';

/** An identifier that refers to the top level of the code, or to something outside it. */
export interface Use {
  name: string;
  meaning: Meaning;
  /** `bare`: it is only passed on, as a placeholder would be. */
  role: 'called' | 'member' | 'component' | 'type' | 'assigned' | 'bare';
  /** From the start of its statement's `text`. */
  offset: number;
  /** As in `{ name }`, where it is a key too. */
  isShorthand?: true;
}

export interface Declared {
  name: string;
  meanings: Meaning[];
  offset: number;
  isShorthand?: true;
}

/** A statement at the top level. */
export interface Statement {
  firstRow: number;
  lastRow: number;
  /** Without `export`. */
  text: string;
  /**
   * - `made`: a variable that a call or `new` gives its value.
   * - `data`: any other variable.
   * - `signature`: a declaration without a body, as reference pages show of the library itself.
   */
  kind: 'import' | 'made' | 'data' | 'signature' | 'definition' | 'other';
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
  /** Names that a function or block declares twice, to show two ways of doing something. */
  repeated: string[];
  /** Each `return` with a value outside a function. */
  returns: { row: number; column: number }[];
  /** The modules that it names in `require` calls. */
  required: string[];
  /** Its free names that JavaScript, TypeScript or browsers declare too. */
  standardNames: string[];
}
