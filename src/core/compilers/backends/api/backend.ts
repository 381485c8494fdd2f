// Errors, types and output through TypeScript 7.1's API.
import path from 'node:path/posix';
import type ts from 'typescript';
import type { Node } from 'typescript-7.1/ast';
import type { Checker, Diagnostic as ApiDiagnostic, Program, Type } from 'typescript-7.1/sync';
import { isCode } from '../../../../base/paths.js';
import { programSourceOf } from '../../plan/program-source.js';
import type { Unit } from '../../plan/types.js';
import { isDeclaredReadonly, typeFormat } from '../../syntax.js';
import { expandType, type TypeQueries } from '../expand-type.js';
import type { NativeBackend } from '../native/checker.js';
import { showsQuickInfo } from '../native/editor.js';
import { answerWithoutServer } from './answers.js';
import type { Connection } from './connection.js';
import { diagnosticsOf } from './diagnostics.js';
import { asClassic } from './library.js';

export function apiBackend(connection: Connection): NativeBackend {
  const { workspace } = connection;
  return {
    usesServer: false,
    executable: connection.executable,
    close: () => connection.close(),
    open(batch) {
      const source = programSourceOf(batch);
      const program = (): Program => connection.programOf(source).program;
      // Parsing is no sample's fault, so it comes before their time limits start.
      const syntaxErrors = parseAll(connection, program(), batch.units);
      // The checker too looks at the disk, to word an error or to name a module.
      const traced = <T>(unit: Unit, work: () => T): T => {
        const { value, snapshot } = workspace.trace(work);
        unit.snapshots.push(snapshot);
        return value;
      };
      let optionErrors: readonly ApiDiagnostic[] | undefined;
      return {
        syntaxOf: (unit, file) => asClassic(program().getSourceFile(unit.layout.paths[file]!)!),
        diagnosticsOf: (unit) => traced(unit, () => diagnosticsOf(connection, program(), unit, syntaxErrors)),
        programErrorsOf(unit) {
          optionErrors ??= program().getProgramDiagnostics();
          const globalErrors = unit.mayLackGlobals ? traced(unit, () => program().getGlobalDiagnostics()) : [];
          return [...optionErrors, ...globalErrors].map(({ code, text }) => ({ code, message: text }));
        },
        printType(unit, _file, node, form) {
          const { checker } = program().getProject();
          const at = node as unknown as Node;
          const types = typeQueries(connection, checker, at);
          return traced(unit, () => {
            const type = checker.getTypeAtLocation(at);
            return form === 'expanded' ? expandType(types, type) : types.print(type, form === 'through-alias');
          });
        },
        answer: (unit, probe) => traced(unit, () => answerWithoutServer(connection, program(), unit, probe)),
        emit: (unit) => traced(unit, () => emit(connection, program(), unit)),
      };
    },
  };
}

/**
 * Gives the syntax errors of all the samples, and fetches the trees that will be asked about. One request for all costs
 * far less than one for each.
 */
function parseAll({ api }: Connection, program: Program, units: Unit[]): readonly ApiDiagnostic[] {
  const filesOf = (some: Unit[]): string[] => some.flatMap(({ layout }) => layout.paths.filter(isCode));
  const asked = units.filter(({ request }) => request.probes.length > 0 || showsQuickInfo(request));
  // The program keeps each tree that it has fetched.
  if (asked.length > 1) api.batch(...filesOf(asked).map((file) => program.getSourceFile.gen(file)));
  return filesOf(units).length > 0 ? program.getSyntacticDiagnostics(filesOf(units)) : [];
}

function typeQueries({ library, workspace }: Connection, checker: Checker, at: Node): TypeQueries<Type> {
  const { SignatureKind, SymbolFlags, TypeFlags } = library.sync;
  const { syntax } = workspace.frontend;
  return {
    print: (type, throughAlias) => checker.typeToString(type, at, typeFormat(syntax, throughAlias) as number),
    unionOf: (type) => (type.isUnionType() && !(type.flags & TypeFlags.Boolean) ? type.getTypes() : undefined),
    intersectionOf: (type) => (type.isIntersectionType() ? type.getTypes() : undefined),
    isObject: (type) => (type.flags & TypeFlags.Object) !== 0,
    isArrayLike: (type) => checker.isArrayLikeType(type),
    isCallable: (type) => checker.getSignaturesOfType(type, SignatureKind.Call).length > 0,
    isConstructable: (type) => checker.getSignaturesOfType(type, SignatureKind.Construct).length > 0,
    indexesOf: (type) => checker.getIndexInfosOfType(type).map((index) => ({ ...index, type: index.valueType })),
    propertiesOf: (type) =>
      checker.getPropertiesOfType(type).map((property) => {
        const declaration = property.valueDeclaration?.resolve();
        return {
          name: checker.symbolToString(property),
          type: checker.getTypeOfSymbol(property),
          isOptional: (property.flags & SymbolFlags.Optional) !== 0,
          isReadonly: isDeclaredReadonly(syntax, declaration && asClassic<ts.Declaration>(declaration)),
        };
      }),
  };
}

/** The output files, by their names from the document's folder. */
function emit(connection: Connection, program: Program, unit: Unit): Record<string, string> {
  const { declaration, composite, emitDeclarationOnly, noEmitOnError } = program.getCompilerOptions();
  const files = unit.layout.paths.filter(isCode);
  if (files.length === 0 || (noEmitOnError && diagnosticsOf(connection, program, unit).length > 0)) return {};
  const directory = path.join(connection.workspace.root, unit.request.directory);
  const outputs = [
    ...(emitDeclarationOnly ? [] : program.getJavaScriptEmit(files).outputFiles),
    ...(declaration || composite ? program.getDeclarationEmit(files).outputFiles : []),
  ];
  return Object.fromEntries(outputs.map(([file, { text }]) => [path.relative(directory, file), text]));
}
