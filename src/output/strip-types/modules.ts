// Imports and exports, less those of types.
import type ts from 'typescript';
import { isTypeOnly } from './erase.js';
import type { EditableSource } from './source.js';

const PRESERVE = /(?<![ \t])[ \t]*\/\/\s*preserve-line[ \t]*$/gm;

/** `left` is what remains of the code without its types. An import that it does not use is taken for a type. */
export function pruneModules(source: EditableSource, left: ts.Node[]): void {
  const { compiler, text, file } = source;
  const used = namesUsed(source, left);
  const types = typeNames(source);
  const isPreserved = (node: ts.Node): boolean => /^.*\/\/\s*preserve-line/.test(text.slice(node.end));

  for (const statement of file.statements) {
    if (compiler.isImportDeclaration(statement)) {
      pruneImport(source, statement, (name) => used.has(name.text) || isPreserved(name) || isPreserved(statement));
    } else if (compiler.isImportEqualsDeclaration(statement) && !statement.isTypeOnly) {
      const isNeeded = used.has(statement.name.text) || statement.modifiers || isPreserved(statement);
      if (isNeeded) source.replace(statement.name.pos - 'import'.length, statement.name.pos, 'const');
      else source.remove(statement, true);
    } else if (compiler.isExportAssignment(statement)) {
      const start = statement.getStart();
      if (types.has(statement.expression.getText())) source.remove(statement);
      else if (statement.isExportEquals) source.replace(start, start + 'export'.length, 'module.exports');
    } else if (compiler.isExportDeclaration(statement) && statement.exportClause) {
      if (!compiler.isNamedExports(statement.exportClause)) continue;
      const { elements } = statement.exportClause;
      const removed = elements.filter(
        ({ isTypeOnly, propertyName, name }) =>
          isTypeOnly || (!statement.moduleSpecifier && types.has((propertyName ?? name).text)),
      );
      if (removed.length < elements.length) source.removeItems(elements, removed);
      else if (removed.length > 0) source.remove(statement, true);
    }
  }

  for (const { index, 0: comment } of text.matchAll(PRESERVE)) source.replace(index, index + comment.length);
  for (const node of source.nodes().filter(compiler.isStringLiteral)) {
    const { parent } = node;
    const isPath =
      compiler.isImportDeclaration(parent) ||
      compiler.isExportDeclaration(parent) ||
      (compiler.isCallExpression(parent) && parent.expression.kind === compiler.SyntaxKind.ImportKeyword);
    if (isPath && node.text.startsWith('.')) {
      source.replace(node.getStart(), node.end, node.getText().replace(/(\.[cm]?)ts(x?['"])$/, '$1js$2'));
    }
  }
}

function pruneImport(
  source: EditableSource,
  node: ts.ImportDeclaration,
  isNeeded: (name: ts.Identifier) => boolean,
): void {
  const { importClause } = node;
  if (!importClause) return;
  const { name, namedBindings } = importClause;
  const named = namedBindings && source.compiler.isNamedImports(namedBindings) ? namedBindings.elements : undefined;
  const removed = named?.filter((each) => each.isTypeOnly || !isNeeded(each.name)) ?? [];
  const keepsDefault = name && isNeeded(name);
  const keepsBindings = named
    ? removed.length < named.length
    : namedBindings && isNeeded((namedBindings as ts.NamespaceImport).name);
  // The comment above an import is mostly about the file.
  if (importClause.isTypeOnly || !(keepsDefault || keepsBindings)) return source.remove(node, true);
  if (name && namedBindings && !keepsDefault) source.replace(name.getStart(), namedBindings.getStart());
  if (name && namedBindings && !keepsBindings) source.replace(name.end, namedBindings.end);
  if (named && keepsBindings) source.removeItems(named, removed);
}

function namesUsed({ compiler, text }: EditableSource, left: ts.Node[]): Set<string> {
  const used = new Set<string>();
  for (const node of left) {
    if (compiler.isJsxOpeningLikeElement(node) || compiler.isJsxFragment(node)) used.add('React');
    if (!compiler.isIdentifier(node)) continue;
    const { parent } = node;
    const { name, propertyName } = parent as Partial<ts.BindingElement>;
    const isUse = compiler.isExportSpecifier(parent)
      ? !parent.isTypeOnly && !parent.parent.parent.moduleSpecifier && node === (propertyName ?? name)
      : compiler.isShorthandPropertyAssignment(parent) || (node !== name && node !== propertyName);
    if (isUse) used.add(node.text);
  }
  for (const [, factory] of text.matchAll(/@jsx(?:Frag)? +([\w$]+)/g)) used.add(factory!);
  return used;
}

/** The file's names that stand for no value. */
function typeNames(source: EditableSource): Set<string> {
  const { compiler } = source;
  const [types, values] = [new Set<string>(), new Set<string>()];
  for (const node of source.nodes()) {
    const { name } = node as Partial<ts.NamedDeclaration>;
    const owner = compiler.isVariableDeclaration(node) ? node.parent.parent : node;
    if (!name || !compiler.isIdentifier(name) || compiler.isExportSpecifier(node)) continue;
    if (compiler.isTypeOnlyImportDeclaration(node)) types.add(name.text);
    else if (compiler.isBindingElement(node) || compiler.isImportSpecifier(node)) values.add(name.text);
    else if (owner.parent === source.file) {
      // What is only declared still exists, somewhere.
      const isType = isTypeOnly(source, node) && !/^(export )?declare (?!type|interface)/.test(node.getText());
      (isType && !compiler.isFunctionDeclaration(node) ? types : values).add(name.text);
    }
  }
  return new Set([...types].filter((name) => !values.has(name)));
}
