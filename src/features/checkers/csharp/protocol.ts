// What passes to and from the C# program in `service`. Requests are binary, as its runtime cannot parse JSON.
import type { Span } from '../../../base/problem.js';
import type { Completion } from '../../../core/compilers/types.js';

/** A list is sent with its length, and an object as its values in order. */
export type Field = number | string | Buffer | Field[] | { [name: string]: Field };

export interface SymbolInfo {
  span: Span;
  text: string;
  type?: string;
  /** For a parameter: its name, by which its method's comment describes it. */
  parameter?: string;
  /** The symbol's own doc comment, then those that it may inherit. A referenced assembly's are known by their ids. */
  comments?: { xml?: string; id?: string }[];
  completions?: Completion[];
}

export interface CheckReply {
  /** `file` is -1 for an error that is in none of the sample's files. */
  diagnostics: { file: number; span: Span; id: string; message: string; isSyntactic?: true }[];
  hovers: (SymbolInfo & { file: number })[];
  answers: (SymbolInfo | null)[];
}

export function encode(field: Field): Buffer {
  if (typeof field === 'string') return encode(Buffer.from(field));
  if (Buffer.isBuffer(field)) return Buffer.concat([encode(field.length), field]);
  if (Array.isArray(field)) return Buffer.concat([encode(field.length), ...field.map(encode)]);
  if (typeof field === 'object') return Buffer.concat(Object.values(field).map(encode));
  const number = Buffer.alloc(4);
  number.writeInt32LE(field);
  return number;
}
