/** A value as plain JSON: what a comment claims, or a snapshot of what a sample computed. */
export type Data = (
  | { kind: 'string'; value: string }
  /** `text` keeps the digits that a claim shows. */
  | { kind: 'number'; text: string }
  /** Equal when their texts are: `null`, `true`, `1n`, `Symbol(a)`, `/a/g`. */
  | { kind: 'atom'; text: string }
  /** In ISO form, or `Invalid Date`. */
  | { kind: 'date'; text: string }
  | { kind: 'function'; name: string }
  | { kind: 'error'; name: string; message: string }
  | List
  | { kind: 'map'; pairs: [Data, Data][]; isOpen?: boolean }
  | Fields
  /** In a claim, `...`: any value, or in a list any number of them. */
  | { kind: 'elision' }
  /** In a claim, a stand-in for one value, such as `[Object]`. In a snapshot, what could not be taken. */
  | { kind: 'opaque'; text: string }
) & {
  /** In a claim: as it is written. */
  source?: string;
};

/** An array, or with a `name` a `Set`, a typed array or a claimed `Promise`. */
export interface List {
  kind: 'list';
  name?: string;
  items: Data[];
  /** Such as the `index` of a match. */
  entries?: [string, Data][];
}

export interface Fields {
  kind: 'object';
  /** Its class, unless it is a plain object. */
  name?: string;
  entries: [string, Data][];
  /** The claim leaves some out. */
  isOpen?: boolean;
}
