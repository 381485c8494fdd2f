import type ts from 'typescript';
import type { ProgramError } from '../../plan/program-errors.js';
import type { Batch, Unit } from '../../plan/types.js';
import type { Answer, Diagnostic, Probe } from '../../types.js';
import type { NativeProject } from './project.js';

/** A type as it prints, with its alias resolved, or with its members spelt out. */
export type TypeForm = 'plain' | 'through-alias' | 'expanded';

type Eventually<T> = T | Promise<T>;

/** One batch's program, for all that is not quick info. `file` is an index into a sample's files. */
export interface NativeChecker {
  syntaxOf(unit: Unit, file: number): ts.SourceFile;
  diagnosticsOf(unit: Unit): Eventually<Diagnostic[]>;
  /** Asked after the sample's own errors. */
  programErrorsOf(unit: Unit): ProgramError[];
  /** `undefined` leaves the answer to the classic compiler. */
  printType(unit: Unit, file: number, node: ts.Node, form: TypeForm): Eventually<string | undefined>;
  /** `undefined` leaves the answer to the language server. */
  answer?(unit: Unit, probe: Probe): Answer | null | undefined;
  emit(unit: Unit): Eventually<Record<string, string>>;
}

/** TypeScript 7.1 checks through its API, and 7.0 through its language server. */
export interface NativeBackend {
  /** Whether its checkers need every sample to be in the language server's project. */
  usesServer: boolean;
  /** The compiler's program, if the backend knows where that is. It starts sooner than the `tsc` script. */
  executable?: string;
  /** `project` opens the batch in the language server, at its first call. */
  open(batch: Batch, project: () => NativeProject): NativeChecker;
  /** Ends its process, if it has one. It starts another when it is used again. */
  close?(): void;
}
