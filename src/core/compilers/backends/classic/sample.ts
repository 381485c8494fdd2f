import type ts from 'typescript';
import type { Unit } from '../../plan/types.js';
import type { TypeScript, CompilerWorkspace } from '../../workspace.js';

/** One sample within a program. */
export interface SampleInProgram {
  ts: TypeScript;
  workspace: CompilerWorkspace;
  unit: Unit;
  service: ts.LanguageService;
  program: ts.Program;
  checker: ts.TypeChecker;
  /** One for each of the request's files; absent for those that are not part of the program. */
  files: (ts.SourceFile | undefined)[];
}

/** What quick info and probes need of it. A Vue sample has no more than this. */
export type SampleToQuery = Omit<SampleInProgram, 'unit'> & { unit: Pick<Unit, 'request'> };

export function sampleIn(workspace: CompilerWorkspace, service: ts.LanguageService, unit: Unit): SampleInProgram {
  const program = service.getProgram()!;
  const files = unit.layout.paths.map((file) => program.getSourceFile(file));
  return { ts: workspace.ts, workspace, unit, service, program, checker: program.getTypeChecker(), files };
}
