// TypeDoc stops at an error in any file of the tsconfig. Only the files that the entry points import are the library.
import type { Application, DocumentationEntryPoint } from 'typedoc';
import ts from 'typescript';
import type { CollectingLogger } from './logger.js';

/** Replaces TypeDoc's own error check. In a monorepo it asks for the entry points of each package, under that one's options. */
export function checkOnlyTheLibrary(app: Application, logger: CollectingLogger): void {
  const findEntryPoints = app.getEntryPoints.bind(app);
  app.getEntryPoints = () => {
    const entryPoints = findEntryPoints();
    if (!entryPoints || app.options.getValue('skipErrorChecking')) return entryPoints;
    app.options.setValue('skipErrorChecking', true);
    const programs = new Set(entryPoints.map(({ program }) => program));
    const compiles = [...programs].map((program) => reportErrors(program, entryPoints, logger));
    return compiles.every(Boolean) ? entryPoints : undefined;
  };
}

/** Returns whether the library compiles. A wrong setting is reported, and need not keep it from compiling. */
function reportErrors(program: ts.Program, entryPoints: DocumentationEntryPoint[], logger: CollectingLogger): boolean {
  const entryFiles = entryPoints.filter((each) => each.program === program).map(({ sourceFile }) => sourceFile);
  const errors = ts.sortAndDeduplicateDiagnostics(
    [...withImportedFiles(entryFiles, program)].flatMap((file) => ts.getPreEmitDiagnostics(program, file)),
  );
  const { configFilePath } = program.getCompilerOptions();
  for (const { file, start = 0, code, messageText } of errors) {
    const { line = 0, character = 0 } = file?.getLineAndCharacterOfPosition(start) ?? {};
    const place = file && { file: file.fileName, line: line + 1, column: character + 1 };
    const message = ts.flattenDiagnosticMessageText(messageText, '\n');
    logger.addCompilerError({ code, message, place }, typeof configFilePath === 'string' ? configFilePath : undefined);
  }
  return errors.every(({ file }) => !file || file.fileName.endsWith('.json'));
}

/** Some files, and those of the project that they import, directly or not. */
function withImportedFiles(entryFiles: ts.SourceFile[], program: ts.Program): Set<ts.SourceFile> {
  const checker = program.getTypeChecker();
  const files = new Set(entryFiles);
  const visit = (node: ts.Node): void => {
    const module = ts.isStringLiteralLike(node) && isSpecifier(node) ? checker.getSymbolAtLocation(node) : undefined;
    for (const declaration of module?.declarations ?? []) {
      const file = declaration.getSourceFile();
      if (!program.isSourceFileFromExternalLibrary(file)) files.add(file);
    }
    ts.forEachChild(node, visit);
  };
  // A set's iterator also reaches what is added on the way.
  for (const file of files) visit(file);
  return files;
}

function isSpecifier({ parent }: ts.StringLiteralLike): boolean {
  if (ts.isCallExpression(parent)) return /^(import|require)$/.test(parent.expression.getText());
  if (ts.isLiteralTypeNode(parent)) return ts.isImportTypeNode(parent.parent);
  return ts.isImportDeclaration(parent) || ts.isExportDeclaration(parent) || ts.isExternalModuleReference(parent);
}
