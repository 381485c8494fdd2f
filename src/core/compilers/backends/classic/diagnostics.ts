// A sample's errors from TypeScript 5 or 6.
import type ts from 'typescript';
import type { ProgramError } from '../../plan/program-errors.js';
import type { Diagnostic } from '../../types.js';
import { describeErrors, type ErrorToDescribe, type MessageTree } from '../error-facts/describe.js';
import type { CheckerView, DeclarationHandle } from '../error-facts/view.js';
import type { SampleInProgram, SampleToQuery } from './sample.js';

export function diagnosticsOf(sample: SampleInProgram): Diagnostic[] {
  const { files, unit } = sample;
  const errors = files.flatMap((source, file) => (source ? errorsIn(sample, source, file) : []));
  const { describesErrors } = unit.request;
  if (!describesErrors) return errors.map(({ diagnostic }) => diagnostic);
  return describeErrors(viewOf(sample, unit.layout.paths), errors, describesErrors.except, (file) => files[file]!);
}

/** `file` is the index of `source` among the sample's files. */
export function errorsIn({ ts, service }: SampleToQuery, source: ts.SourceFile, file: number): ErrorToDescribe[] {
  const syntactic: ts.Diagnostic[] = service.getSyntacticDiagnostics(source.fileName);
  return [...syntactic, ...service.getSemanticDiagnostics(source.fileName)]
    .filter((found) => found.file === source && found.category === ts.DiagnosticCategory.Error)
    .map((found) => {
      const { start = 0, length = 0, code, messageText } = found;
      const isSyntactic = syntactic.includes(found);
      const message = ts.flattenDiagnosticMessageText(messageText, '\n');
      return {
        diagnostic: {
          file,
          start,
          length,
          code,
          message,
          ...(isSyntactic && source.isDeclarationFile && { isSyntactic }),
        },
        isSyntactic,
        message: typeof messageText === 'string' ? { code, text: messageText, reasons: [] } : treeOf(messageText),
      };
    });
}

/** Call it once the sample is checked, since that is when the checker looks for some global types. */
export function programErrorsOf({
  ts,
  program,
  unit,
}: Pick<SampleInProgram, 'ts' | 'program' | 'unit'>): ProgramError[] {
  const found = [...program.getOptionsDiagnostics(), ...(unit.mayLackGlobals ? program.getGlobalDiagnostics() : [])];
  return found.map(({ code, messageText }) => ({ code, message: ts.flattenDiagnosticMessageText(messageText, '\n') }));
}

function treeOf({ code, messageText, next = [] }: ts.DiagnosticMessageChain): MessageTree {
  return { code, text: messageText, reasons: next.map(treeOf) };
}

export function viewOf({ ts, checker, workspace }: SampleToQuery, paths: string[]): CheckerView {
  const handleOf = (node: ts.Node): DeclarationHandle => ({ file: node.getSourceFile().fileName, node: () => node });
  return {
    syntax: ts,
    checker,
    paths,
    isLib: (file) => workspace.isLib(file),
    partsOf: (type) => (type as ts.UnionOrIntersectionType).types,
    declarationsOf: (symbol) => symbol?.declarations?.map(handleOf) ?? [],
    declarationOf: ({ declaration }) => declaration && handleOf(declaration),
  };
}
