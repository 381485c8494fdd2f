// The names that code declares and uses, as plain data.

/** A variable and a type can share a name. */
export type Meaning = 'value' | 'type';

/** An identifier that refers to the top level of the code, or to something outside it. */
export interface Use {
  name: string;
  meaning: Meaning;
  /** `bare`: it is only passed on, as a placeholder would be. */
  role: 'called' | 'member' | 'component' | 'type' | 'assigned' | 'bare';
  /** As in `{ ...name }` or `<Tag {...name} />`. */
  isSpreadInObject?: true;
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

/** A call that can be repeated elsewhere: its callee is a name, or names with dots between them. */
export interface PlainCall {
  callee: string;
  /** Set where the function is what `require` gives, as in `require('kettle')()`. The callee is then `require`. */
  module?: string;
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

/** A name that the code declares, at any depth. Offsets are those of the parsed text. */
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
