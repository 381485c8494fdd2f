import type { Batch, Unit } from '../plan/types.js';
import type { Findings } from './facts.js';

/** One program, open for questions about its samples, in their order. */
export interface Session {
  /** `null` if sharing the program may have changed what the compiler says of this sample. */
  findings(unit: Unit): Promise<Findings | null>;
}

/** What the classic and the native compiler have in common. */
export interface CompilerEngine {
  open(batch: Batch): Session;
  /** A job has ended, and files may change before the next. */
  rest?(): void;
}
