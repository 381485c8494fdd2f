// What TypeScript 7 cannot give for a sample, from our classic compiler. Only these samples make it load.
import type ts from 'typescript';
import { anyOf } from '../../../../base/patterns.js';
import { batchAlone } from '../../plan/plan.js';
import type { ProgramError } from '../../plan/program-errors.js';
import type { Unit } from '../../plan/types.js';
import type { Answer, Diagnostic, Probe } from '../../types.js';
import type { CompilerWorkspace } from '../../workspace.js';
import { diagnosticsOf, programErrorsOf } from '../classic/diagnostics.js';
import { emit } from '../classic/findings.js';
import { answer } from '../classic/probes.js';
import { sampleIn, type SampleInProgram } from '../classic/sample.js';
import { createService } from '../classic/service.js';

/** Code whose JavaScript can depend on what the compiler's libraries declare. */
const EMIT_NEEDS_LIBS = anyOf({
  globalConstant: /\b(?:Infinity|NaN)\b/,
  // An alias is dropped if it stands for a type, which may be a library's.
  alias: /\bimport\s+\S+\s*=|\bexport\s*(?:[{=]|default\b)/,
});
const ES5_EMIT_NEEDS_LIBS = anyOf({
  promiseConstructor: /\basync\b/,
  // A name in a block is changed if a global has it too.
  nestedName: /[{(][^]*\b(?:let|const|class|using|enum|catch)\b/,
});

const DECIDE_OUTPUT_FILES = ['outFile', 'outDir', 'declarationDir', 'rootDir', 'noEmitOnError'];

export function answerInClassic(workspace: CompilerWorkspace, unit: Unit, probe: Probe): Answer | null {
  return answer(inClassic(workspace, unit), probe);
}

/** The language server gives only an error's text, so its facts are those of the classic compiler's error at that place. */
export function describeInClassic(workspace: CompilerWorkspace, unit: Unit, diagnostics: Diagnostic[]): Diagnostic[] {
  const skipped = unit.request.describesErrors?.except;
  if (!skipped || diagnostics.every(({ code }) => skipped.includes(code))) return diagnostics;
  const described = diagnosticsOf(inClassic(workspace, unit)).filter(({ facts }) => facts);
  return diagnostics.map((diagnostic) => {
    const { file, start, code } = diagnostic;
    const here = described.filter((each) => each.file === file && each.start === start);
    const { facts } = here.find((each) => each.code === code) ?? here[0] ?? {};
    return facts && !skipped.includes(code) ? { ...diagnostic, facts } : diagnostic;
  });
}

/** The language server does not read JSON files, or say which of a declaration file's errors are the parser's. */
export function withSyntaxFromClassic(
  workspace: CompilerWorkspace,
  unit: Unit,
  diagnostics: Diagnostic[],
): Diagnostic[] {
  const isJson = (file: number | null): boolean => !!unit.layout.paths[file ?? -1]?.endsWith('.json');
  const hasJson = unit.layout.paths.some((_, file) => isJson(file));
  if (!hasJson && !(unit.checksDeclarations && diagnostics.length > 0)) return diagnostics;
  const { ts, program, files } = inClassic(workspace, unit, { ...unit.options.options, noLib: true, types: [] });
  const syntactic = files.flatMap((source, file) =>
    (source ? program.getSyntacticDiagnostics(source) : []).map(({ start, length, code, messageText }) => {
      return { file, start, length, code, message: ts.flattenDiagnosticMessageText(messageText, '\n') };
    }),
  );
  const isSyntactic = (each: Diagnostic): boolean =>
    syntactic.some(({ file, code }) => file === each.file && code === each.code);
  return [
    ...diagnostics.map((each) => ({ ...each, isSyntactic: isSyntactic(each) })),
    ...syntactic.filter(({ file }) => isJson(file)),
  ];
}

/** The language server reports nothing that is in no file. Options are checked in a program without any. */
export function programErrorsInClassic(workspace: CompilerWorkspace, unit: Unit): ProgramError[] {
  const { ts } = workspace;
  if (!unit.mayLackGlobals) return programErrorsOf({ ts, unit, program: ts.createProgram([], unit.options.options) });
  const sample = inClassic(workspace, unit);
  diagnosticsOf(sample);
  return programErrorsOf(sample);
}

/** The options for which the classic compiler must emit. Where only the files' names count, the nearest ones mostly do. */
export function classicEmitOf({ request, options: { classicEmit } }: Unit): ts.CompilerOptions | undefined {
  const needsText = !request.isForVerdict || !request.isEmitOnlyShown;
  return needsText || DECIDE_OUTPUT_FILES.some((name) => classicEmit?.[name]) ? classicEmit : undefined;
}

/** Parsing the libraries takes far longer than emitting a sample, so they are left out where they change nothing. */
export function emitInClassic(
  workspace: CompilerWorkspace,
  unit: Unit,
  options: ts.CompilerOptions,
): Record<string, string> {
  const needsTypes = options.declaration || options.composite || options.emitDecoratorMetadata || options.noEmitOnError;
  const isEs5 = options.target !== undefined && options.target < workspace.ts.ScriptTarget.ES2015;
  const needsLibs =
    needsTypes ||
    unit.request.files.some(({ text }) => EMIT_NEEDS_LIBS.test(text) || (isEs5 && ES5_EMIT_NEEDS_LIBS.test(text)));
  return emit(inClassic(workspace, unit, needsLibs ? options : { ...options, noLib: true }));
}

function inClassic(workspace: CompilerWorkspace, unit: Unit, options = unit.options.options): SampleInProgram {
  const alone = batchAlone(workspace, { ...unit, options: { ...unit.options, options } });
  return sampleIn(workspace, createService(workspace, alone), alone.units[0]!);
}
