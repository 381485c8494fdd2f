// esbuild has no `emitDecoratorMetadata`, so TypeScript itself compiles the decorators of files that need it.
import { createRequire } from 'node:module';
import path from 'node:path';
import type TypeScript from 'typescript';

const require = createRequire(import.meta.url);
const PASSED_ON = ['strict', 'strictNullChecks', 'useDefineForClassFields', 'verbatimModuleSyntax', 'jsxFactory'];

/** The source with its decorators compiled and an inline source map, or as it is if it needs no metadata. */
export function withDecoratorMetadata(file: string, text: string, options: Record<string, unknown>): string {
  const isWanted = options.emitDecoratorMetadata && options.experimentalDecorators && /\.[cm]?tsx?$/.test(file);
  if (!isWanted || !text.includes('@') || !/\bclass\b/.test(text)) return text;
  const ts = require('typescript') as typeof TypeScript;
  const { outputText, diagnostics = [] } = ts.transpileModule(text, {
    fileName: path.basename(file),
    reportDiagnostics: true,
    transformers: { after: [() => (source) => loosenMetadataImports(ts, source)] },
    compilerOptions: {
      useDefineForClassFields: !/^es(\d|201\d|202[01])$/i.test(String(options.target)),
      ...Object.fromEntries(PASSED_ON.filter((name) => name in options).map((name) => [name, options[name]])),
      target: ts.ScriptTarget.ESNext,
      module: ts.ModuleKind.Preserve,
      jsx: ts.JsxEmit.Preserve,
      experimentalDecorators: true,
      emitDecoratorMetadata: true,
      inlineSourceMap: true,
    },
  });
  // TypeScript emits code despite a syntax error. esbuild reports it.
  return diagnostics.some((diagnostic) => diagnostic.file) ? text : outputText;
}

/**
 * One file does not tell whether an imported name is a class or an interface, and Node refuses to import a name that
 * is not exported. So a name that only metadata uses is read from the module's namespace, where it may be missing.
 */
function loosenMetadataImports(ts: typeof TypeScript, source: TypeScript.SourceFile): TypeScript.SourceFile {
  const { factory } = ts;
  const usedAsValue = new Set<string>();
  const visit = (node: TypeScript.Node): void => {
    const isMetadata =
      ts.isCallExpression(node) && ts.isIdentifier(node.expression) && node.expression.text === '__metadata';
    if (ts.isIdentifier(node)) usedAsValue.add(node.text);
    else if (!isMetadata && !ts.isImportDeclaration(node)) ts.forEachChild(node, visit);
  };
  visit(source);

  const statements = source.statements.flatMap((statement): TypeScript.Statement | TypeScript.Statement[] => {
    if (!ts.isImportDeclaration(statement)) return statement;
    const { name, namedBindings } = statement.importClause ?? {};
    if (!namedBindings || !ts.isNamedImports(namedBindings)) return statement;
    const loose = namedBindings.elements.filter((element) => !usedAsValue.has(element.name.text));
    if (loose.length === 0) return statement;
    const importing = (first: typeof name, bindings: TypeScript.NamedImportBindings): TypeScript.Statement =>
      factory.createImportDeclaration(
        undefined,
        factory.createImportClause(undefined, first, bindings),
        statement.moduleSpecifier,
        statement.attributes,
      );
    const namespace = factory.createUniqueName('types');
    const declarations = loose.map((element) => {
      const value = factory.createElementAccessExpression(
        namespace,
        factory.createStringLiteral((element.propertyName ?? element.name).text),
      );
      return factory.createVariableDeclaration(element.name.text, undefined, undefined, value);
    });
    return [
      importing(name, factory.createNamedImports(namedBindings.elements.filter((each) => !loose.includes(each)))),
      importing(undefined, factory.createNamespaceImport(namespace)),
      factory.createVariableStatement(undefined, declarations),
    ];
  });
  return factory.updateSourceFile(source, statements);
}
