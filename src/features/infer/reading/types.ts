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

/** A call as inference can repeat it: its callee is a name, or names with dots between them. */
export interface PlainCall {
  callee: string;
  isNew?: true;
  argumentCount: number;
}

/** How a binding gets its value. */
export type Source =
  /** `key`: it is destructured from the result, under that key. */
  | { kind: 'result'; call: PlainCall; isAwaited?: true; key?: string }
  /** It is the parameter at `position` of the callback that is the call's argument at `argument`. */
  | { kind: 'callback'; call: PlainCall; argument: number; position: number }
  /** It is a parameter whose type is written as this plain name. */
  | { kind: 'annotation'; type: string };

/** A name that the code declares, at any depth. Offsets are in the outline's rows, joined. */
export interface Binding {
  name: string;
  kind: 'import' | 'variable' | 'parameter' | 'definition' | 'type';
  offset: number;
  /** Where it can be used. Absent at the top level. */
  scope?: Range;
  /** It is referred to, or exported. */
  isUsed: boolean;
  source?: Source;
}

export interface Range {
  start: number;
  end: number;
}

/** A function that is passed to a call. */
export interface Callback extends Range {
  callee: string;
  parameterCount: number;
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
