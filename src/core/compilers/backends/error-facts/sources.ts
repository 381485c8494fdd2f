// Follows an expression to the declarations in its file that its types depend on.
import type ts from 'typescript';
import type { ErrorFacts } from '../../error-facts.js';
import type { Syntax } from '../../frontend.js';
import { spanOf } from '../../syntax.js';
import { isSameFile, type CheckerView } from './view.js';

type Sources = Pick<ErrorFacts, 'sources' | 'names' | 'hasUntypedParameter' | 'usesTypeParameter'>;

/** Finds the sources of expressions in one file. It asks the checker about each name once. */
export function sourceFinder(view: CheckerView, file: ts.SourceFile): (expression: ts.Node) => Sources {
  const { syntax: ts, checker } = view;
  const known = new Map<ts.Node, ts.Node[]>();
  /** Those in this file. */
  const declarationsOf = (name: ts.Node): ts.Node[] => {
    if (!known.has(name)) {
      const symbol = ts.isShorthandPropertyAssignment(name.parent)
        ? checker.getShorthandAssignmentValueSymbol(name.parent)
        : checker.getSymbolAtLocation(name);
      const own = view.declarationsOf(symbol).filter((each) => isSameFile(each.file, file.fileName));
      known.set(
        name,
        own.flatMap((each) => each.node() ?? []),
      );
    }
    return known.get(name)!;
  };

  return (expression) => {
    const sources = new Set([expression]);
    const names = new Set<string>();
    let hasUntypedParameter = false;
    const noteParameter = (node: ts.Node): void => {
      if (hasUntypedParameter || node.kind !== ts.SyntaxKind.Parameter) return;
      const { type, name } = node as ts.ParameterDeclaration;
      const { Any, Unknown, Void } = ts.TypeFlags;
      const isUntyped = (each: ts.Node): boolean =>
        ts.isIdentifier(each)
          ? (checker.getTypeAtLocation(each).flags & (Any | Unknown | Void)) !== 0
          : !!ts.forEachChild(each, isUntyped);
      hasUntypedParameter = !type && isUntyped(name);
    };
    const visit = (node: ts.Node): void => {
      noteParameter(node);
      if (node.kind === ts.SyntaxKind.ThisKeyword) {
        const owner = closest(node, (each) => ts.isClassDeclaration(each));
        for (const clause of (owner as ts.ClassDeclaration | undefined)?.heritageClauses ?? []) sources.add(clause);
      }
      if (!ts.isIdentifier(node)) return void ts.forEachChild(node, visit);
      const isOwnMember = isMemberOfThis(ts, node);
      if (!isOwnMember && !isReference(ts, node)) return;
      if (!isOwnMember) names.add(node.text);
      for (const root of declarationsOf(node).map((each) => rootOf(ts, each))) {
        noteParameter(root);
        for (const source of typeSourcesOf(ts, root)) sources.add(source);
      }
    };
    for (const source of sources) visit(source);
    return {
      sources: [...sources].map((node) => spanOf(node, file)),
      names: [...names],
      hasUntypedParameter,
      usesTypeParameter: [...sources].some(({ kind }) => kind === ts.SyntaxKind.TypeParameter),
    };
  };
}

export function closest(node: ts.Node | undefined, isIt: (node: ts.Node) => boolean): ts.Node | undefined {
  while (node && !isIt(node)) node = node.parent;
  return node;
}

/** Whether an identifier refers to a variable or a type, and is no member, key or new name. */
function isReference(ts: Syntax, node: ts.Identifier): boolean {
  const { parent } = node;
  const { name, right, propertyName, tagName } = parent as unknown as Record<string, ts.Node | undefined>;
  if (name === node) return ts.isShorthandPropertyAssignment(parent);
  if (tagName === node) return !/^[a-z]/.test(node.text);
  return propertyName !== node && !(ts.isQualifiedName(parent) && right === node) && node.text !== 'undefined';
}

function isMemberOfThis(ts: Syntax, node: ts.Node): boolean {
  const { parent } = node;
  return ts.isPropertyAccessExpression(parent) && parent.expression.kind === ts.SyntaxKind.ThisKeyword;
}

/** The variable or the parameter that a destructured name is part of. */
function rootOf(ts: Syntax, declaration: ts.Node): ts.Node {
  return declaration.kind === ts.SyntaxKind.BindingElement ? rootOf(ts, declaration.parent.parent) : declaration;
}

/** What decides the type of a declaration. */
function typeSourcesOf(ts: Syntax, declaration: ts.Node): ts.Node[] {
  const { Parameter, VariableDeclaration, PropertyDeclaration } = ts.SyntaxKind;
  const { kind, parent } = declaration;
  if (kind !== Parameter && kind !== VariableDeclaration && kind !== PropertyDeclaration) return [declaration];
  const { type, initializer } = declaration as ts.VariableDeclaration;
  if (type ?? initializer) return [(type ?? initializer)!];
  if (kind !== Parameter) {
    const { expression } = parent.parent as Partial<ts.ForOfStatement>;
    return expression ? [expression] : [];
  }
  // A callback's parameter gets its type from the function that is called, and from its other arguments.
  const user = closest(parent.parent, (each) => isCall(ts, each) || ts.isBlock(each) || ts.isFunctionLike(each));
  if (!user || !isCall(ts, user)) return [];
  const parts: ts.Node[] = [];
  const collect = (node: ts.Node): void => {
    if (node.pos > parent.pos || node.end < parent.end) parts.push(node);
    else if (node !== parent) ts.forEachChild(node, collect);
  };
  collect(user);
  return parts;
}

/** A call, a `new`, or the tag of a JSX element. */
export function isCall({ SyntaxKind }: Syntax, { kind }: ts.Node): boolean {
  const { CallExpression, NewExpression, JsxOpeningElement, JsxSelfClosingElement } = SyntaxKind;
  return [CallExpression, NewExpression, JsxOpeningElement, JsxSelfClosingElement].includes(kind);
}
