// What is learnt of one file from its syntax. It is plain data, so that a warm run loads no parser.
import type { Data } from '../data/types.js';

export type Expectation =
  /** Several stand for what several calls or arguments print. */
  | { kind: 'data'; values: Data[] }
  /** Printed text, without quotes. */
  | { kind: 'text' }
  | { kind: 'throws'; name?: string; message?: string; isRejection?: boolean }
  /** The statement is an assertion, such as `assert.equal(a, 1)`, and claims that it holds. */
  | { kind: 'assertion' }
  /** `// =>`, for `update` to fill. */
  | { kind: 'empty' }
  | { kind: 'unreadable' };

/** What a comment or an assertion claims. Offsets are those of the file. */
export interface Claim {
  /** Where its comment starts. */
  start: number;
  valueStart: number;
  valueEnd: number;
  spelling: 'bare' | 'arrow' | 'label' | 'output' | 'name' | 'assertion';
  expects: Expectation;
  /** The value as written, without the marks of the comment. */
  written: string;
  /** The lines of the comment from the value on, for comparing with printed text. */
  lines: string[];
  /** The variables that it speaks of, in place of the statement's value. */
  names: string[];
  /** It may be meant otherwise, so it can hold and cannot fail. */
  isTentative: boolean;
}

/** A statement that has claims. */
export interface Site {
  /** `print`: a call such as `console.log`. `control`: a loop, a branch or a block. */
  kind: 'call' | 'print' | 'expression' | 'declaration' | 'control';
  /** The top-level statement that it is, or is in. */
  statement: number;
  /** The variables that it may change, or that its pattern binds. A claim may speak of them without saying so. */
  subjects: string[];
  claims: Claim[];
}

export interface TopStatement {
  /** `constant`: a function or a primitive, which no other statement changes. */
  kind: 'import' | 'constant' | 'variable' | 'effect';
  declares: string[];
  uses: string[];
  /** Why what it computes here may not be what its author saw. */
  doubt?: string;
}

export interface Instrumented {
  sites: Site[];
  statements: TopStatement[];
  /** The names that neither the file nor Node declares. */
  undeclared: string[];
  /** Empty if the file does not parse. */
  code: string;
  /** The same with `import()` in place of each import, so that one that fails stops only what needs it. */
  lenientCode: string;
}
