// Reads from a file's syntax how far its declarations reach, and so whether it can share a program.
import type ts from 'typescript';
import type { Syntax } from '../frontend.js';

/** Whether other files see more of it than they import. */
export function touchesGlobals(ts: Syntax, file: ts.SourceFile): boolean {
  if (file.fileName.endsWith('.json')) return false;
  return (
    !ts.isExternalModule(file) ||
    file.statements.some((node) => ts.isNamespaceExportDeclaration(node) || isAmbientModule(ts, node))
  );
}

/** `declare module 'x'` or `declare global`. */
function isAmbientModule(ts: Syntax, node: ts.Node): node is ts.ModuleDeclaration {
  if (!ts.isModuleDeclaration(node)) return false;
  // `namespace global` has a keyword before the name. The native compiler's syntax has no other mark of the difference.
  const isGlobal = node.name.text === 'global' && node.name.pos === (node.modifiers?.end ?? node.pos);
  return ts.isStringLiteral(node.name) || isGlobal;
}

/** Whether it is a module even where nothing forces it to be one. */
export function hasModuleSyntax(ts: Syntax, file: ts.SourceFile): boolean {
  return file.statements.some(
    (node) =>
      ts.isImportDeclaration(node) ||
      ts.isExportDeclaration(node) ||
      ts.isExportAssignment(node) ||
      (ts.isImportEqualsDeclaration(node) && ts.isExternalModuleReference(node.moduleReference)) ||
      (ts.canHaveModifiers(node) && node.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword)),
  );
}

const globalNames = new WeakMap<ts.SourceFile, Set<string>>();

/** The names that a file adds to the global scope. */
export function globalNamesOf(ts: Syntax, file: ts.SourceFile): Set<string> {
  let names = globalNames.get(file);
  if (!names) {
    const within = (statements: readonly ts.Statement[], isGlobal: boolean): string[] =>
      statements.flatMap((node) => {
        if (ts.isNamespaceExportDeclaration(node)) return [node.name.text];
        if (!isAmbientModule(ts, node)) return isGlobal ? declaredNames(ts, node) : [];
        return node.body && ts.isModuleBlock(node.body) ? within(node.body.statements, ts.isIdentifier(node.name)) : [];
      });
    globalNames.set(file, (names = new Set(within(file.statements, !ts.isExternalModule(file)))));
  }
  return names;
}

function declaredNames(ts: Syntax, node: ts.Node): string[] {
  if (ts.isVariableStatement(node)) return node.declarationList.declarations.flatMap((each) => declaredNames(ts, each));
  const { name } = node as ts.NamedDeclaration;
  if (!name) return [];
  if (ts.isIdentifier(name)) return [name.text];
  const isPattern = ts.isObjectBindingPattern(name) || ts.isArrayBindingPattern(name);
  return isPattern ? name.elements.flatMap((element) => declaredNames(ts, element)) : [];
}

/** Words that are errors in only one of a script and a module, or that lead to the global object. */
const SENSITIVE_WORDS = new Set(
  `await yield let static implements interface package private protected public eval arguments globalThis
  require exports module __esModule`.split(/\s+/),
);
const GLOBAL_OBJECTS = new Set(['window', 'self', 'top', 'parent', 'frames', 'global', 'defaultView']);
/** Names that the compiler looks for itself, whether or not a library declares them. */
const WELL_KNOWN =
  /^(undefined|JSX|React|Reflect|Symbol\w*|BigInt|Promise\w*|Weak\w+|ImportMeta|\w*(Iterable|Iterator|Generator|Disposable)\w*)$/;

/**
 * The global names that a script declares, if it means the same as a module would while none of them is taken.
 * Otherwise `null`.
 */
export function scriptNames(ts: Syntax, file: ts.SourceFile): string[] | null {
  const names = file.statements.flatMap((node) => declaredNames(ts, node));
  let differs = file.statements.some((node) => ts.isModuleDeclaration(node) || ts.isImportEqualsDeclaration(node));
  let addsToGlobalObject = file.statements.some(ts.isFunctionDeclaration);
  let usesGlobalObject = false;

  const visit = (node: ts.Node, inFunction: boolean, hasOwnThis: boolean): void => {
    if (ts.isIdentifier(node)) {
      differs ||= SENSITIVE_WORDS.has(node.text);
      usesGlobalObject ||= GLOBAL_OBJECTS.has(node.text);
    } else if (node.kind === ts.SyntaxKind.ThisKeyword) {
      differs ||= !hasOwnThis;
    } else if (!inFunction && ts.isVariableDeclarationList(node)) {
      const isVar = (node.flags & ts.NodeFlags.BlockScoped) === 0;
      addsToGlobalObject ||= isVar;
      if (isVar) names.push(...node.declarations.flatMap((each) => declaredNames(ts, each)));
      differs ||= file.text.startsWith('await', node.getStart(file));
    } else if (!inFunction) {
      differs ||= ts.isAwaitExpression(node) || node.kind === ts.SyntaxKind.AwaitKeyword;
    }
    differs ||= ts.isMetaProperty(node);
    const isFunction = ts.isFunctionLike(node);
    const bindsThis = (isFunction && !ts.isArrowFunction(node)) || ts.isClassElement(node);
    ts.forEachChild(node, (child) => visit(child, inFunction || isFunction, hasOwnThis || bindsThis));
  };
  visit(file, false, false);

  return differs || (addsToGlobalObject && usesGlobalObject) || names.some((name) => WELL_KNOWN.test(name))
    ? null
    : names;
}
