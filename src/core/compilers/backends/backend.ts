import type { Batch, Unit } from '../plan/types.js';
import type { CompileRequest } from '../types.js';
import type { CompilerFindings } from './facts.js';

/** One program, open for questions about its samples, in their order. */
export interface Session {
  /** `null` if sharing the program may have changed what the compiler says of this sample. */
  findings(unit: Unit): Promise<CompilerFindings | null>;
}

/** What the classic and the native compiler have in common. */
export interface CompilerEngine {
  startJob?(requests: CompileRequest[]): void;
  open(batch: Batch): Session;
  /** Between jobs: forgets all files and samples, and releases their memory. */
  reset?(): void;
}
