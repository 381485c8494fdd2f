// A sample's errors through TypeScript 7.1's API.
import type ts from 'typescript';
import type * as Api from 'typescript-7.1/sync';
import { isCode, isDeclarationFile } from '../../../../base/paths.js';
import type { Unit } from '../../plan/types.js';
import type { Diagnostic } from '../../types.js';
import { describeErrors, type ErrorToDescribe, type MessageTree } from '../error-facts/describe.js';
import type { CheckerView, DeclarationHandle, SharedChecker } from '../error-facts/view.js';
import type { Connection } from './connection.js';
import { asClassic } from './library.js';

/** `syntaxErrors` may have those of other samples too. */
export function diagnosticsOf(
  connection: Connection,
  program: Api.Program,
  { layout, request }: Pick<Unit, 'layout'> & Partial<Pick<Unit, 'request'>>,
  syntaxErrors?: readonly Api.Diagnostic[],
): Diagnostic[] {
  const { DiagnosticCategory, flattenDiagnosticMessage } = connection.library.sync;
  const files = layout.paths.filter(isCode);
  if (files.length === 0) return [];
  const { declaration, composite } = program.getCompilerOptions();
  // A JSON file is in the program only if it is imported.
  const data = layout.paths.filter((file) => file.endsWith('.json') && program.getSourceFile(file));
  const syntactic = [
    ...(syntaxErrors ?? program.getSyntacticDiagnostics(files)),
    ...(data.length > 0 ? program.getSyntacticDiagnostics(data) : []),
  ];
  const errors = [
    ...syntactic,
    ...program.getSemanticDiagnostics(files),
    ...(declaration || composite ? program.getDeclarationDiagnostics(files) : []),
  ]
    .filter(({ category, fileName = '' }) => category === DiagnosticCategory.Error && layout.paths.includes(fileName))
    .map((found): ErrorToDescribe => ({
      diagnostic: {
        file: layout.paths.indexOf(found.fileName!),
        start: found.pos,
        length: found.end - found.pos,
        code: found.code,
        message: flattenDiagnosticMessage(found, '\n'),
        ...(syntactic.includes(found) && isDeclarationFile(found.fileName!) && { isSyntactic: true }),
      },
      isSyntactic: syntactic.includes(found),
      message: treeOf(found),
    }));
  if (!request?.describesErrors) return errors.map(({ diagnostic }) => diagnostic);
  const syntaxOf = (file: number): ts.SourceFile => asClassic(program.getSourceFile(layout.paths[file]!)!);
  return describeErrors(viewOf(connection, program, layout.paths), errors, request.describesErrors.except, syntaxOf);
}

function treeOf({ code, text, messageChain = [] }: Api.Diagnostic): MessageTree {
  return { code, text, reasons: messageChain.map(treeOf) };
}

/** Types, symbols and signatures of the API pass for classic ones, as far as `SharedChecker` goes. */
export function viewOf(connection: Connection, program: Api.Program, paths: string[]): CheckerView {
  const project = program.getProject();
  const handleOf = (handle: Api.NodeHandle): DeclarationHandle => ({
    file: handle.path,
    node() {
      const node = handle.resolve(project);
      return node && asClassic<ts.Node>(node);
    },
  });
  return {
    syntax: connection.workspace.frontend.syntax,
    checker: project.checker satisfies Record<keyof SharedChecker, unknown> as unknown as SharedChecker,
    paths,
    isLib: (file) => file.toLowerCase().startsWith(`${connection.libDirectory?.toLowerCase()}lib.`),
    partsOf: (type) => (type as unknown as Api.UnionType).getTypes() as unknown as ts.Type[],
    declarationsOf: (symbol) => (symbol as unknown as Api.Symbol | undefined)?.declarations.map(handleOf) ?? [],
    declarationOf(signature) {
      const { declaration } = signature as unknown as Api.Signature;
      return declaration && handleOf(declaration);
    },
  };
}
