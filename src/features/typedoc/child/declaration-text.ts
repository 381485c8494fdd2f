// A type's declaration as its author laid it out, less all that is not for readers.
import ts from 'typescript';

export type TypeDeclaration =
  ts.TypeAliasDeclaration | ts.InterfaceDeclaration | ts.EnumDeclaration | ts.ClassDeclaration;

const HIDING_TAGS = new Set(['hidden', 'ignore', 'internal', 'private']);
const OMITTED_MODIFIERS = new Set([
  ts.SyntaxKind.ExportKeyword,
  ts.SyntaxKind.DefaultKeyword,
  ts.SyntaxKind.DeclareKeyword,
  ts.SyntaxKind.AsyncKeyword,
  ts.SyntaxKind.Decorator,
]);
/** Stands where something was taken out, so that a line which held nothing else can go. */
const REMOVED = '\uFDD3';
const MODIFIER = '\uFDD4';

export function isTypeDeclaration(node: ts.Node): node is TypeDeclaration {
  const isNamedClass = ts.isClassDeclaration(node) && !!node.name;
  return (
    isNamedClass || ts.isTypeAliasDeclaration(node) || ts.isInterfaceDeclaration(node) || ts.isEnumDeclaration(node)
  );
}

export function isHidden(node: ts.Declaration): boolean {
  const name = ts.getNameOfDeclaration(node);
  return (
    ts.getJSDocTags(node).some(({ tagName }) => HIDING_TAGS.has(tagName.text)) ||
    !!(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private) ||
    (!!name && ts.isPrivateIdentifier(name))
  );
}

/** Without bodies, initial values, hidden members, and comments other than the doc comments of its members. */
export function declarationText(declaration: TypeDeclaration, checker: ts.TypeChecker): string {
  const source = declaration.getSourceFile();
  const typeText = (type: ts.Type): string => `: ${checker.typeToString(checker.getBaseTypeOfLiteralType(type))}`;

  const print = (node: ts.Node): string => {
    if (isOmitted(node, checker)) return REMOVED;
    const { parent } = node;
    const leading = source.text.slice(node.pos, node.getStart());
    // The space after a modifier goes with it.
    if (OMITTED_MODIFIERS.has(node.kind)) return withoutPlainComments(leading) + MODIFIER;
    if (ts.isBlock(node)) {
      const signature = ts.isFunctionLike(parent) && !parent.type && checker.getSignatureFromDeclaration(parent);
      const hasResult = signature && !ts.isConstructorDeclaration(parent) && !ts.isSetAccessor(parent);
      return `${hasResult ? typeText(signature.getReturnType()) : ''};`;
    }
    const children = node.getChildren().filter((child) => !ts.isJSDoc(child));
    if (children.length === 0) return withoutPlainComments(leading) + node.getText();
    if ((ts.isPropertyDeclaration(node) || ts.isParameter(node)) && node.initializer) {
      const head = children.slice(0, children.indexOf(node.initializer) - 1).map(print);
      if (ts.isParameter(node)) head.splice(children.indexOf(node.name) + 1, 0, '?');
      const type = node.type ? '' : typeText(checker.getTypeAtLocation(node));
      return head.join('') + type + (ts.isParameter(node) ? '' : ';');
    }
    return children.map(print).join('');
  };

  const margin = source.getLineAndCharacterOfPosition(declaration.getStart()).character;
  // The compiler indents its output by four spaces, and the other declarations on a page have two.
  const isEmitted =
    source.isDeclarationFile && /\n {4}\S/.test(declaration.getText()) && !/\n {2}\S/.test(declaration.getText());
  return print(declaration)
    .replace(/\uFDD4\s*/g, '')
    .replace(/^(?:[\s\uFDD3]|\/\*[^]*?\*\/)*/, '')
    .replace(/\r?\n[ \t\uFDD3]*\uFDD3[ \t]*(?=\r?\n)|[ \t]*\uFDD3(?=\r?\n)|\uFDD3/g, '')
    .replace(
      /\r?\n([ \t]*)/g,
      (_, indent: string) => `\n${indent.slice(margin, isEmitted ? (indent.length + margin + 1) / 2 : undefined)}`,
    );
}

function isOmitted(node: ts.Node, checker: ts.TypeChecker): boolean {
  if (ts.isClassStaticBlockDeclaration(node)) return true;
  if (!ts.isClassElement(node) && !ts.isTypeElement(node)) return false;
  return isHidden(node) || (ts.isFunctionLike(node) && !!checker.isImplementationOfOverload(node));
}

function withoutPlainComments(trivia: string): string {
  return trivia.replace(/\/\*[^]*?\*\/|\/\/.*/g, (comment) => (comment.startsWith('/**') ? comment : REMOVED));
}
