// Finds what a question is about, in the syntax of either compiler.
import type ts from 'typescript';
import type { Span } from '../../base/problem.js';
import type { Syntax } from './frontend.js';
import type { Declaration } from './types.js';

export function spanOf(node: ts.Node, file: ts.SourceFile): Span {
  const start = node.getStart(file);
  return { start, length: node.end - start };
}

/** The identifiers that start within some stretches of a file. */
export function identifiersIn(ts: Syntax, file: ts.SourceFile, spans: Span[]): ts.Node[] {
  const found: ts.Node[] = [];
  const visit = (node: ts.Node): void => {
    if (!spans.some(({ start, length }) => node.end > start && node.pos < start + length)) return;
    if (!ts.isMemberName(node)) return void ts.forEachChild(node, visit);
    const { start, length } = spanOf(node, file);
    if (length > 0 && spans.some((span) => start >= span.start && start < span.start + span.length)) found.push(node);
  };
  visit(file);
  return found;
}

/** The identifier at or just before an offset; failing that, the keyword or literal there. */
export function nodeAt(ts: Syntax, file: ts.SourceFile, offset: number): ts.Node | undefined {
  const innermost = (node: ts.Node, at: number): ts.Node =>
    ts.forEachChild(node, (child) =>
      child.getStart(file) <= at && at < child.end ? innermost(child, at) : undefined,
    ) ?? node;
  const here = innermost(file, offset);
  const name = [here, innermost(file, offset - 1)].find(ts.isMemberName);
  return name ?? (ts.isToken(here) ? here : undefined);
}

/**
 * What `// type is` speaks of, as literate-ts has it: in the outermost node that ends on the line, the first call,
 * property access or identifier.
 */
export function subjectOfLine(ts: Syntax, file: ts.SourceFile, offset: number): ts.Node | undefined {
  const start = offset === 0 ? 0 : file.text.lastIndexOf('\n', offset - 1) + 1;
  const end = `${file.text}\n`.indexOf('\n', offset);
  const ending = (node: ts.Node): ts.Node | undefined => {
    if (node.end <= start || node.pos > end || node.kind === ts.SyntaxKind.EndOfFileToken) return undefined;
    return node.end <= end && !ts.isBlock(node) ? node : ts.forEachChild(node, ending);
  };
  const subject = (node: ts.Node): ts.Node | undefined =>
    ts.isIdentifier(node) || ts.isPropertyAccessExpression(node) || ts.isCallExpression(node)
      ? node
      : ts.forEachChild(node, subject);
  const outermost = ts.forEachChild(file, ending);
  return outermost && (subject(outermost) ?? (ts.isExpressionStatement(outermost) ? outermost.expression : outermost));
}

/** The word that has been typed before a caret. */
export function wordBefore(text: string, offset: number): string {
  return /[\p{ID_Continue}$#]*$/u.exec(text.slice(Math.max(0, offset - 200), offset))![0];
}

/** How a claim's type is printed: whole, and with `throughAlias` as what its alias stands for. */
export function typeFormat(ts: Syntax, throughAlias: boolean): ts.TypeFormatFlags {
  const { NoTruncation, AllowUniqueESSymbolType, UseAliasDefinedOutsideCurrentScope, InTypeAlias } = ts.TypeFormatFlags;
  return NoTruncation | AllowUniqueESSymbolType | UseAliasDefinedOutsideCurrentScope | (throughAlias ? InTypeAlias : 0);
}

/** Whether a quick info is that of a type alias. */
export function isAliasInfo(text: string): boolean {
  return /^(\(alias\) )?type /.test(text);
}

export function isDeclaredReadonly(ts: Syntax, declaration: ts.Declaration | undefined): boolean {
  return declaration !== undefined && (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Readonly) !== 0;
}

/** Names a declaration by the declarations around it. The nodes must know their parents. */
export function describeDeclaration(ts: Syntax, node: ts.Declaration, file: string): Declaration {
  const path: string[] = [];
  for (let each: ts.Node = node; !ts.isSourceFile(each); each = each.parent) {
    const { name } = each as ts.NamedDeclaration;
    const isAmbientModule = name && ts.isModuleDeclaration(each) && ts.isStringLiteral(name);
    if (ts.isBinaryExpression(each) && each.operatorToken.kind === ts.SyntaxKind.EqualsToken) {
      // `create.empty = true` declares what a built file has in a namespace.
      const isInValue = node.pos >= each.right.pos && !ts.isBinaryExpression(each.right);
      if (each === node || isInValue) path.unshift(...namesIn(ts, each.left));
    } else if (ts.isPropertyAccessExpression(each) || ts.isIdentifier(each)) {
      if (each === node) path.unshift(...namesIn(ts, each));
    } else if (ts.isConstructorDeclaration(each)) {
      // A parameter property is a member of the class.
      if (each === node) path.unshift('constructor');
    } else if (name && 'text' in name && name.text !== undefined && !isAmbientModule) path.unshift(name.text);
    else if (!name && (ts.isExportAssignment(each) || ts.isClassDeclaration(each) || ts.isFunctionDeclaration(each))) {
      path.unshift('default');
    }
  }
  const source = node.getSourceFile();
  // The name that a built file gives to `export default <expression>`.
  if (source.isDeclarationFile && /^_default(_\d+)?$/.test(path[0] ?? '')) path[0] = 'default';
  const { line } = source.getLineAndCharacterOfPosition((ts.getNameOfDeclaration(node) ?? node).getStart(source));
  const isStatic = (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Static) !== 0;
  return { file, path, line: line + 1, ...(isStatic && { isStatic }) };
}

/** The names in `a.b.c`, less those by which JavaScript says "exported" and "of an instance". */
function namesIn(ts: Syntax, node: ts.Node): string[] {
  if (ts.isIdentifier(node)) return /^(module|exports)$/.test(node.text) ? [] : [node.text];
  if (!ts.isPropertyAccessExpression(node)) return [];
  const isSyntax = node.name.text === 'prototype' || node.getText() === 'module.exports';
  return [...namesIn(ts, node.expression), ...(isSyntax ? [] : [node.name.text])];
}
