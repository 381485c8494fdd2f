// Checks through the language server, and emits with `tsc`, for a native compiler that lacks the API of 7.1.
import path from 'node:path/posix';
import { isCode } from '../../../../base/paths.js';
import type { ProgramError } from '../../plan/program-errors.js';
import type { Unit } from '../../plan/types.js';
import { spanOf, typeFormat } from '../../syntax.js';
import type { Diagnostic } from '../../types.js';
import type { CompilerWorkspace } from '../../workspace.js';
import type { NativeBackend } from './checker.js';
import { classicEmitOf, describeInClassic, programErrorsInClassic, withSyntaxFromClassic } from './classic-fallback.js';
import type { ProcessListener } from './command.js';
import { emitAll } from './emit.js';
import type { NativeProject } from './project.js';
import { ServerFile, type LspRange } from './source.js';

interface DiagnosticReport {
  items: { range: LspRange; severity: number; code: number; message: string }[];
}

const ERROR = 1;

export function serverBackend(workspace: CompilerWorkspace, onProcess: ProcessListener): NativeBackend {
  const { ts, root, compiler } = workspace;
  return {
    usesServer: true,
    open(batch, project) {
      let programErrors: ProgramError[] | undefined;
      let outputs: ReturnType<typeof emitAll> | undefined;
      return {
        syntaxOf: ({ layout, request }, file) =>
          ts.createSourceFile(layout.paths[file]!, request.files[file]!.text, ts.ScriptTarget.Latest, true),
        async diagnosticsOf(unit) {
          const files = unit.layout.paths.flatMap((name, file) => (isCode(name) ? file : []));
          const found = await Promise.all(files.map((file) => diagnosticsOf(project(), unit, file)));
          return describeInClassic(workspace, unit, withSyntaxFromClassic(workspace, unit, found.flat()));
        },
        programErrorsOf: (unit) => (programErrors ??= programErrorsInClassic(workspace, unit)),
        async printType(unit, file, node, form) {
          if (form === 'expanded') return undefined;
          const { mirror, types } = project();
          const { start } = spanOf(node, node.getSourceFile());
          const flags = typeFormat(ts, form === 'through-alias');
          const name = mirror.pathOf(unit.layout.paths[file]!);
          const text = await types.print(mirror.configFile, name, start, node.end, flags);
          return text && mirror.toReal(text);
        },
        async emit(unit) {
          const emitting = batch.units.filter((each) => each.request.emit && !classicEmitOf(each));
          outputs ??= emitAll(compiler, project().mirror, emitting, onProcess);
          return (await outputs)(unit, path.join(root, unit.request.directory));
        },
      };
    },
  };
}

async function diagnosticsOf(project: NativeProject, { layout, request }: Unit, file: number): Promise<Diagnostic[]> {
  const { workspace, server, mirror } = project;
  const source = new ServerFile(workspace.ts, server, mirror.pathOf(layout.paths[file]!), request.files[file]!.text);
  const { items } = await source.ask<DiagnosticReport>('diagnostic');
  return items
    .filter(({ severity }) => severity === ERROR)
    .map(({ range, code, message }) => {
      const start = source.offsetOf(range.start);
      return { file, start, length: source.offsetOf(range.end) - start, code, message: mirror.toReal(message) };
    });
}
