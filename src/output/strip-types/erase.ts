// Takes the types out of declarations and expressions.
import type ts from 'typescript';
import type { EditableSource } from './source.js';

const MODIFIERS = /^(public|private|protected|readonly|override|abstract)$/;

/** The parts that many kinds of node have under one name. */
interface Typed extends ts.Node {
  name?: ts.Node;
  body?: ts.Node;
  type?: ts.Node;
  modifiers?: ts.NodeArray<ts.ModifierLike>;
  typeParameters?: ts.NodeArray<ts.Node>;
  typeArguments?: ts.NodeArray<ts.Node>;
  questionToken?: ts.Node;
  exclamationToken?: ts.Node;
}

/** Returns the nodes that are left, imports aside. */
export function eraseTypes(source: EditableSource): ts.Node[] {
  const { compiler } = source;
  const remaining: ts.Node[] = [];
  const visit = (node: ts.Node): void => {
    if (isTypeOnly(source, node)) return source.remove(node, isFirstOverload(node));
    if (compiler.isImportDeclaration(node)) return;
    if (compiler.isHeritageClause(node) && node.token === compiler.SyntaxKind.ImplementsKeyword) {
      return source.replace(node.pos, node.end);
    }
    remaining.push(node);
    if (isAssertion(source, node)) {
      eraseAssertion(source, node);
      return visit(node.expression);
    }
    const erased = eraseParts(source, node);
    if (compiler.isFunctionLike(node) && node.parameters[0]?.name.getText() === 'this') {
      source.removeItems(node.parameters, [node.parameters[0]]);
    }
    if (compiler.isConstructorDeclaration(node)) assignProperties(source, node);
    node.forEachChild((child) => void (erased.includes(child) || visit(child)));
  };
  visit(source.file);
  return remaining;
}

/** Whether a declaration leaves nothing at run time. */
export function isTypeOnly(source: EditableSource, node: Typed): boolean {
  const { compiler } = source;
  const has = (kind: ts.SyntaxKind): boolean => node.modifiers?.some((each) => each.kind === kind) ?? false;
  if (has(compiler.SyntaxKind.DeclareKeyword)) return true;
  if (compiler.isModuleDeclaration(node)) return !node.body || isTypeOnly(source, node.body);
  if (compiler.isModuleBlock(node)) return node.statements.every((each) => isTypeOnly(source, each));
  if (compiler.isPropertyDeclaration(node)) return has(compiler.SyntaxKind.AbstractKeyword);
  if (compiler.isFunctionLike(node)) return !(node as Typed).body;
  if (compiler.isExportDeclaration(node) || compiler.isImportEqualsDeclaration(node)) return node.isTypeOnly;
  return (
    compiler.isInterfaceDeclaration(node) ||
    compiler.isTypeAliasDeclaration(node) ||
    compiler.isNamespaceExportDeclaration(node)
  );
}

/** Its comment is about the function, which stays. */
function isFirstOverload(node: Typed): boolean {
  const overloads: Typed[] = [];
  node.parent.forEachChild((each: Typed) => {
    if (each.kind === node.kind && each.name?.getText() === node.name?.getText()) overloads.push(each);
  });
  return 'parameters' in node && overloads[0] === node && overloads.some(({ body }) => body);
}

/** Returns the children that were erased. */
function eraseParts(source: EditableSource, node: Typed): ts.Node[] {
  const { text } = source;
  const { type, typeParameters, typeArguments, modifiers = [] } = node;
  const list = typeParameters ?? typeArguments;
  if (list) source.replace(list.pos - '<'.length, source.next(list.end) + '>'.length);
  if (type) source.replace(text.slice(0, type.pos - ':'.length).replace(/(?<![ \t])[ \t]+$/, '').length, type.end);
  const mark = source.compiler.isConditionalExpression(node)
    ? undefined
    : (node.questionToken ?? node.exclamationToken);
  if (mark) source.replace(mark.getStart(), mark.end);
  for (const modifier of modifiers) if (MODIFIERS.test(modifier.getText())) source.removeWord(modifier);
  return [...(list ?? []), ...(type ? [type] : [])];
}

function isAssertion(
  { compiler }: EditableSource,
  node: ts.Node,
): node is ts.AssertionExpression | ts.SatisfiesExpression | ts.NonNullExpression {
  return (
    compiler.isAssertionExpression(node) || compiler.isSatisfiesExpression(node) || compiler.isNonNullExpression(node)
  );
}

function eraseAssertion(source: EditableSource, node: ts.Expression & { expression: ts.Expression }): void {
  const { compiler } = source;
  const { parent } = node;
  let value = node.expression;
  while (isAssertion(source, value)) value = value.expression;
  // After `<T>`, an object may be where a brace would open a block.
  const opensBlock =
    compiler.isTypeAssertionExpression(node) &&
    value.getText().startsWith('{') &&
    (compiler.isArrowFunction(parent) || compiler.isExpressionStatement(parent));
  if (node.getStart() < node.expression.getStart()) {
    source.replace(node.getStart(), node.expression.getStart(), opensBlock ? '(' : '');
  }
  source.replace(node.expression.end, node.end, opensBlock ? ')' : '');

  // Brackets that were there for the assertion alone go with it.
  if (!compiler.isParenthesizedExpression(parent) || /\n/.test(parent.getText().replace(value.getText(), ''))) return;
  const standsAlone =
    compiler.isLeftHandSideExpression(value) &&
    !compiler.isOptionalChain(value) &&
    !compiler.isNewExpression(value) &&
    !/^(\{|\d|\.|(function|class|async)\b)/.test(value.getText()) &&
    (compiler.isIdentifier(value) || !compiler.findAncestor(parent, compiler.isNewExpression));
  const start = parent.getStart();
  if (!standsAlone || /[\w$]/.test(source.text.charAt(start - 1) + source.text.charAt(parent.end))) return;
  const isGuarded = /^\s*;$/.test(source.before(start)) && /^[\w$]/.test(value.getText());
  source.replace(isGuarded ? start - 1 : start, start + 1);
  source.replace(parent.end - 1, parent.end);
}

/** `constructor(public x)` becomes an assignment, after `super()` if there is one. */
function assignProperties(source: EditableSource, node: ts.ConstructorDeclaration): void {
  const { compiler } = source;
  const names = node.parameters.flatMap((each) =>
    compiler.isParameterPropertyDeclaration(each, node) ? each.name.text : [],
  );
  if (names.length === 0) return;
  const body = node.body!;
  const outer = source.indentOf(node);
  const inner = `\n${outer}${source.indent}`;
  const assignments = names.map((name) => `${inner}this.${name} = ${name}${source.semicolon}`).join('');
  const position = body.statements.find((each) => /^super\s*\(/.test(each.getText()))?.end ?? body.statements.pos;
  const rest = source.text.slice(position, body.end - 1);
  const lineEnd = rest.indexOf('\n');
  if (lineEnd >= 0 && source.next(position) > position + lineEnd) {
    source.replace(position + lineEnd, position + lineEnd, assignments);
  } else {
    // The body was on one line, and now needs several.
    const start = body.statements.pos;
    const [lead, tail] = [source.text.slice(start, position), rest.trim()];
    if (lead) source.replace(start, source.next(start), inner);
    source.replace(position, body.end - 1 - rest.trimStart().length, assignments + (tail ? inner : `\n${outer}`));
    if (tail) source.replace(position + rest.trimEnd().length, body.end - 1, `\n${outer}`);
  }
}
