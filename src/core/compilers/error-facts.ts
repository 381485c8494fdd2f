// What the compiler knows of an error besides its message, for a request with `describesErrors`.
import type { Span } from '../../base/problem.js';

/** One line of a message: its code, and the types and names that it quotes. */
export interface Reason {
  code: number;
  quoted: string[];
}

/**
 * Where a type or a function is declared.
 * - `sample`: in the sample's own files.
 * - `platform`: in the compiler's libraries or Node's types.
 * - `package`: in any other TypeScript file.
 * - `nowhere`: it is a primitive, is computed from other types, or is inferred from a JavaScript file.
 */
export type Origin = 'sample' | 'platform' | 'package' | 'nowhere';

export interface TypeFacts {
  kind: 'any' | 'unknown' | 'never' | 'void' | 'nullish' | 'primitive' | 'parameter' | 'module' | 'function' | 'object';
  /** Of the type, or else of its members. A type with any member from the sample is the sample's. */
  origin: Origin;
  /** Of its class or interface. */
  name?: string;
  /** The sample's declarations of it or of its members, if they are in the file of the error. */
  declarations: Span[];
  /** It comes of an object literal in the sample, and no annotation describes it. */
  isInferred: boolean;
  isUnion: boolean;
  hasDefaultExport: boolean;
  memberCount: number;
}

export interface ValueFacts extends Span {
  type: TypeFacts;
  expected?: TypeFacts;
  /** Its type can be read off the text: it is a string, a number, an object, a function or the like, written out. */
  isLiteral: boolean;
  /** Its type is a union, and one of the variants is what is expected. */
  fitsInPart: boolean;
}

export interface CallFacts extends Span {
  origin: Origin;
  argumentCount: number;
  isOverloaded: boolean;
  /** It has type parameters, and the call leaves them to be inferred. */
  infersTypes: boolean;
  /** A parameter's type is `void`, so the call may leave that argument out, and can give none. */
  takesVoid: boolean;
  /** It leaves out arguments, and each of them may be `undefined`, `null` or any value at all. */
  lacksOnlyOptionalValues: boolean;
  calleeType: TypeFacts;
}

export interface ErrorFacts {
  /** The parser found it. */
  isSyntactic: boolean;
  /** The message's lines, from the first down to the innermost cause. There is a chain for each overload that it names. */
  chains: Reason[][];
  /** What the marked text is. A `key` is one of an object literal or an attribute of JSX. */
  role: 'member' | 'assigned-member' | 'key' | 'other';
  /** The type in which a member or a key was looked up. */
  owner?: TypeFacts;
  /** A variant of the owner has the member or the key, or another overload takes the key. */
  isInSomeVariant: boolean;
  /** The expression that is rejected. */
  value?: ValueFacts;
  /** The innermost call or JSX element whose arguments the error is about. */
  call?: CallFacts;
  /** The expression that the error is about, then each declaration in its file that the types there depend on. */
  sources: Span[];
  /** The variables and types that those sources refer to. */
  names: string[];
  /** Those sources have a parameter whose type is not written, and to which its context gives none, `unknown` or `void`. */
  hasUntypedParameter: boolean;
  /** They refer to a type parameter. */
  usesTypeParameter: boolean;
}

/** The facts of an error that is about no expression. */
export function bareFacts(chains: Reason[][], isSyntactic: boolean): ErrorFacts {
  return {
    isSyntactic,
    chains,
    role: 'other',
    isInSomeVariant: false,
    sources: [],
    names: [],
    hasUntypedParameter: false,
    usesTypeParameter: false,
  };
}
