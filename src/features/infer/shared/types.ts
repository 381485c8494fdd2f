// What inference records of a sample, for the hosts to show.
import type { MissingModule } from '../../../base/import-faults.js';

declare module '../../../core/samples/types.js' {
  interface SampleData {
    /** What was guessed, if its context was inferred. */
    inference?: Inference;
    /** The modules whose exports were taken as `any`, each with the reason. Absent if there is none. */
    unresolved?: UnresolvedModule[];
  }
}

/** A name that a sample uses without declaring it, and where inference found it. */
export interface SuppliedName {
  name: string;
  /** An import on the same `page`, a declaration in an earlier `block`, an export of the `library`, or an import elsewhere on the `site`. With no `module`, it is declared as the site's blocks usually declare it. */
  origin: 'page' | 'block' | 'library' | 'site';
  module?: string;
  /** Where the import or the block is. */
  file?: string;
  line?: number;
}

/** A module whose exports were taken as `any`. */
export interface UnresolvedImport {
  specifier: string;
  /** The module is there, and has no types. */
  isUntyped: boolean;
}

/** An error of the compiler that inference did not report. */
export interface DroppedError {
  line: number;
  column: number;
  /** Its first line. */
  message: string;
  /** The id of the rule that dropped it. */
  reason: string;
}

/** All that inference guessed for a sample. */
export interface Inference {
  /**
   * `whole`: it needed no help. `supplied`: all that it lacks was found. `assumed`: some names were taken as `any`.
   * `unchecked`: it does not parse, or could not be compiled.
   */
  context: 'whole' | 'supplied' | 'assumed' | 'unchecked';
  /** False for JSON, and for JavaScript, which is held only to the types that the library and the platform declare. */
  checksTypes: boolean;
  /** How it was read, such as "object members". Empty if it parses as written. */
  readings: string[];
  names: SuppliedName[];
  assumed: string[];
  unresolved: UnresolvedImport[];
  /** The first of each message. */
  dropped: DroppedError[];
  /** The lines of the claims about types that depend on something assumed, elided or in doubt. */
  doubtedClaims: number[];
}

export interface UnresolvedModule extends MissingModule {
  /** It is what the docs are about. */
  isLibrary: boolean;
}
