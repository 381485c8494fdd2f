// What passes between the engine and a checker's worker.
import type { CompileFacts, CompileRequest, Diagnostic } from '../../../core/compilers/types.js';
import type { CheckerContext, CheckerDiagnostic, CheckerFacts, CheckerSample } from '../shared/types.js';

export interface CheckerWorkerData {
  /** The checker's module. */
  url: string;
  /** The folders of the packages that it needs, by name. */
  packages: Record<string, string>;
  /** In megabytes. */
  memory: number;
}

/** A checker that stands on TypeScript also gets its settings, and reports their faults and the facts of errors. */
export type TypeScriptSample = CheckerSample &
  Pick<CompileRequest, 'flags' | 'compilerOptions' | 'hidesAliases' | 'describesErrors'>;
export type TypeScriptDiagnostic = CheckerDiagnostic & Pick<Diagnostic, 'facts' | 'isSyntactic'>;
export type TypeScriptFacts = CheckerFacts & Partial<Pick<CompileFacts, 'flagFaults' | 'projectFaults'>>;

export interface CheckerJob {
  sample: TypeScriptSample;
  context: CheckerContext<unknown>;
}

/** A worker sends one when it has started, and one for each job. */
export type WorkerReply = { type: 'done'; facts?: unknown } | { type: 'threw'; message: string } | { type: 'memory' };
