// Gathers the facts of a sample's errors, with the checker of either compiler.
import type ts from 'typescript';
import { bareFacts, type CallFacts, type ErrorFacts, type Reason, type ValueFacts } from '../../error-facts.js';
import type { Syntax } from '../../frontend.js';
import { spanOf } from '../../syntax.js';
import type { Diagnostic } from '../../types.js';
import { closest, isCall, sourceFinder } from './sources.js';
import { typeFactsOf, variantsOf } from './type-facts.js';
import { originOf, type CheckerView } from './view.js';

/** A message with the reasons below it. */
export interface MessageTree {
  code: number;
  text: string;
  reasons: readonly MessageTree[];
}

export interface ErrorToDescribe {
  diagnostic: Diagnostic;
  isSyntactic: boolean;
  message: MessageTree;
}

const QUOTED = /(?<!\w)'((?:"(?:\\.|[^"\\])*"|[^'])*)'(?!\w)/g;

/** `skipped` has the codes that need no facts. `syntaxOf` gives one of the sample's files by its index. */
export function describeErrors(
  view: CheckerView,
  errors: ErrorToDescribe[],
  skipped: number[],
  syntaxOf: (file: number) => ts.SourceFile,
): Diagnostic[] {
  const finders = new Map<number, ReturnType<typeof sourceFinder>>();
  const hasSyntaxError = new Set(errors.filter((each) => each.isSyntactic).map(({ diagnostic }) => diagnostic.file));
  return errors.map(({ diagnostic, isSyntactic, message }) => {
    const { file, code } = diagnostic;
    if (file === null || skipped.includes(code)) return diagnostic;
    const plain = bareFacts(chainsOf(message), isSyntactic);
    // What the parser makes of broken code is a guess.
    if (hasSyntaxError.has(file)) return { ...diagnostic, facts: plain };
    const source = syntaxOf(file);
    if (!finders.has(file)) finders.set(file, sourceFinder(view, source));
    const node = nodeAround(view.syntax, source, diagnostic);
    try {
      const { expression, ...facts } = factsAt(view, source, node);
      return { ...diagnostic, facts: { ...plain, ...facts, ...finders.get(file)!(expression) } };
    } catch {
      // The API of TypeScript 7.1.2 fails on a signature that the checker made up, such as the one that a decorator must have.
      return { ...diagnostic, facts: { ...plain, ...finders.get(file)!(statementPartOf(view.syntax, node)) } };
    }
  });
}

function chainsOf({ code, text, reasons }: MessageTree): Reason[][] {
  const reason = { code, quoted: [...text.matchAll(QUOTED)].map(([, quoted]) => quoted!) };
  return reasons.length === 0 ? [[reason]] : reasons.flatMap(chainsOf).map((chain) => [reason, ...chain]);
}

function nodeAround(ts: Syntax, source: ts.SourceFile, { start, length }: Diagnostic): ts.Node {
  const innermost = (node: ts.Node): ts.Node =>
    ts.forEachChild(node, (child) =>
      start + length <= child.end && start < child.end && child.getStart(source) <= start
        ? innermost(child)
        : undefined,
    ) ?? node;
  return innermost(source);
}

function factsAt(
  view: CheckerView,
  source: ts.SourceFile,
  node: ts.Node,
): Partial<ErrorFacts> & { expression: ts.Node } {
  const { syntax: ts, checker } = view;
  const name = (node as Partial<ts.Identifier>).text ?? '';
  const has = (type: ts.Type): boolean =>
    variantsOf(view, type).some((each) => checker.getPropertyOfType(checker.getApparentType(each), name));
  const holder = holderOfMember(ts, node);
  const holderType = holder && checker.getTypeAtLocation(holder);
  if (holder && holderType && !isFoundIn(view, holderType, name)) {
    const { parent } = node.parent;
    const isAssigned =
      ts.isBinaryExpression(parent) &&
      parent.left === node.parent &&
      parent.operatorToken.kind === ts.SyntaxKind.EqualsToken;
    return {
      role: isAssigned ? 'assigned-member' : 'member',
      owner: typeFactsOf(view, holderType, source),
      isInSomeVariant: has(holderType),
      // A destructured name leads to all that its pattern depends on.
      expression: ts.isObjectBindingPattern(holder) ? sourceOfPattern(ts, holder) : holder,
    };
  }

  const value = valueAt(ts, node);
  const call = callAround(ts, node);
  const signatures = call ? signaturesOf(view, call) : [];
  const facts = {
    expression: call ?? statementPartOf(ts, node),
    ...(call && { call: callFactsOf(view, source, call, signatures) }),
    ...(value && { value: valueFactsOf(view, source, value) }),
  };
  if (!isKey(ts, node)) return facts;
  const object = node.parent.parent as ts.Expression;
  const owner = checker.getContextualType(object);
  const position = (call as Partial<ts.CallExpression> | undefined)?.arguments?.indexOf(object) ?? -1;
  const inOverloads = signatures.flatMap((each) => each.getParameters()[position] ?? []);
  return {
    ...facts,
    role: 'key',
    ...(owner && { owner: typeFactsOf(view, owner, source) }),
    isInSomeVariant: (!!owner && has(owner)) || inOverloads.some((each) => has(checker.getTypeOfSymbol(each))),
  };
}

function valueFactsOf(view: CheckerView, source: ts.SourceFile, value: ts.Node): ValueFacts {
  const { syntax: ts, checker } = view;
  const type = checker.getTypeAtLocation(value);
  const expected = checker.getContextualType(value as ts.Expression);
  const variants = variantsOf(view, type);
  return {
    ...spanOf(value, source),
    type: typeFactsOf(view, type, source),
    ...(expected && { expected: typeFactsOf(view, expected, source) }),
    isLiteral: isLiteral(ts, value),
    fitsInPart:
      !!expected && variants.length > 1 && variants.some((each) => checker.isTypeAssignableTo(each, expected)),
  };
}

function isFoundIn(view: CheckerView, type: ts.Type, name: string): boolean {
  const { checker } = view;
  return variantsOf(view, type).every((each) => checker.getPropertyOfType(checker.getApparentType(each), name));
}

/** `a` of `a.b`, or the pattern of `{ b } = a`, where the node is `b`. */
function holderOfMember(ts: Syntax, node: ts.Node): ts.Node | undefined {
  const { parent } = node;
  if (!ts.isMemberName(node)) return undefined;
  if (ts.isPropertyAccessExpression(parent)) return parent.name === node ? parent.expression : undefined;
  if (parent.kind !== ts.SyntaxKind.BindingElement || !ts.isObjectBindingPattern(parent.parent)) return undefined;
  const { propertyName, name } = parent as ts.BindingElement;
  return (propertyName ?? name) === node ? parent.parent : undefined;
}

function sourceOfPattern(ts: Syntax, pattern: ts.Node): ts.Node {
  const root = closest(
    pattern.parent,
    (each) => each.kind !== ts.SyntaxKind.BindingElement && 'name' in each && !!each.name,
  );
  const { type, initializer } = (root ?? {}) as Partial<ts.VariableDeclaration>;
  return type ?? initializer ?? callAround(ts, root?.parent ?? pattern) ?? pattern;
}

function isKey(ts: Syntax, node: ts.Node): boolean {
  const { parent } = node;
  if (!parent || (parent as ts.NamedDeclaration).name !== node) return false;
  return parent.kind === ts.SyntaxKind.JsxAttribute || parent.parent.kind === ts.SyntaxKind.ObjectLiteralExpression;
}

/** The compiler marks a name for a wrong value: of the variable, the key or the tag. */
function valueAt(ts: Syntax, node: ts.Node): ts.Node | undefined {
  const { parent } = node;
  if (!parent) return undefined;
  const inParent = parent as unknown as Record<string, ts.Node | undefined>;
  const unwrapped = (value: ts.Node | undefined): ts.Node | undefined =>
    value?.kind === ts.SyntaxKind.JsxExpression ? (value as ts.JsxExpression).expression : value;
  if (node.kind === ts.SyntaxKind.ReturnStatement) return (node as ts.ReturnStatement).expression;
  if (parent.kind === ts.SyntaxKind.SatisfiesExpression) return inParent.expression;
  if (node.kind === ts.SyntaxKind.SatisfiesExpression) return (node as ts.SatisfiesExpression).expression;
  if (node.kind === ts.SyntaxKind.JsxExpression) return unwrapped(node);
  if (inParent.tagName === node) return inParent.attributes;
  if (ts.isPropertyAccessExpression(parent) && parent.name === node) return valueAt(ts, parent);
  if (inParent.name === node) return ts.isShorthandPropertyAssignment(parent) ? node : unwrapped(inParent.initializer);
  const isAssignment = ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.EqualsToken;
  if (isAssignment && parent.left === node) return parent.right;
  return ts.isExpression(node) ? node : undefined;
}

function isLiteral({ SyntaxKind: kinds }: Syntax, { kind }: ts.Node): boolean {
  return [
    ...[kinds.StringLiteral, kinds.NoSubstitutionTemplateLiteral, kinds.TemplateExpression, kinds.NumericLiteral],
    ...[kinds.TrueKeyword, kinds.FalseKeyword, kinds.RegularExpressionLiteral, kinds.ArrayLiteralExpression],
    ...[kinds.ObjectLiteralExpression, kinds.ArrowFunction, kinds.FunctionExpression, kinds.JsxAttributes],
  ].includes(kind);
}

/** What a callback returns is part of the call that it is passed to. Its other statements are not. */
function callAround(ts: Syntax, node: ts.Node): ts.Node | undefined {
  const found = closest(
    node,
    (each) => isCall(ts, each) || ts.isBlock(each) || each.kind === ts.SyntaxKind.ReturnStatement,
  );
  if (found?.kind === ts.SyntaxKind.ReturnStatement) {
    const owner = closest(found, ts.isFunctionLike);
    return found === node && owner ? callAround(ts, owner) : undefined;
  }
  if (!found || !isCall(ts, found)) return undefined;
  // An error that marks a whole call is about its result, unless that is how the compiler says that arguments are missing.
  const isArgument =
    found === node && (found.parent as Partial<ts.CallExpression>).arguments?.includes(node as ts.Expression);
  return isArgument ? found.parent : found;
}

/** The largest part of a statement that holds a node, short of any function or class around it. */
function statementPartOf(ts: Syntax, node: ts.Node): ts.Node {
  const isContainer = (each: ts.Node): boolean =>
    ts.isSourceFile(each) || ts.isBlock(each) || ts.isFunctionLike(each) || ts.isClassDeclaration(each);
  if (ts.isSourceFile(node)) return node;
  // An error at the name or the result type of a function or a class is about all of it.
  const { name, type } = node.parent as Partial<ts.FunctionDeclaration>;
  if (isContainer(node.parent)) return name === node || type === node ? node.parent : node;
  const { kind } = node.parent;
  const isWhole = kind === ts.SyntaxKind.JsxExpression || kind === ts.SyntaxKind.IfStatement;
  return isWhole ? node : statementPartOf(ts, node.parent);
}

function calleeTypeOf({ checker }: CheckerView, call: ts.Node): ts.Type {
  const { expression, tagName } = call as Partial<ts.CallExpression & ts.JsxOpeningElement>;
  return checker.getNonNullableType(checker.getTypeAtLocation((expression ?? tagName)!));
}

function signaturesOf(view: CheckerView, call: ts.Node): readonly ts.Signature[] {
  const { syntax: ts, checker } = view;
  const type = calleeTypeOf(view, call);
  const isNew = call.kind === ts.SyntaxKind.NewExpression;
  return checker.getSignaturesOfType(type, isNew ? ts.SignatureKind.Construct : ts.SignatureKind.Call);
}

function takesNoValue(view: CheckerView, parameter: ts.Symbol): boolean {
  const { checker, syntax } = view;
  const { Any, Unknown, Undefined, Null, Union, TypeParameter } = syntax.TypeFlags;
  const type = checker.getTypeOfSymbol(parameter);
  const isAnyValue = (each: ts.Type): boolean =>
    (each.flags & TypeParameter) !== 0 && !checker.getBaseConstraintOfType(each);
  return (type.flags & Union ? view.partsOf(type) : [type]).some(
    (each) => each.flags & (Any | Unknown | Undefined | Null) || isAnyValue(each),
  );
}

function callFactsOf(
  view: CheckerView,
  source: ts.SourceFile,
  call: ts.Node,
  signatures: readonly ts.Signature[],
): CallFacts {
  const { arguments: given = [], typeArguments } = call as Partial<ts.CallExpression>;
  const declaration = signatures[0] && view.declarationOf(signatures[0]);
  return {
    ...spanOf(call, source),
    origin: declaration ? originOf(view, declaration) : 'nowhere',
    argumentCount: given.length,
    isOverloaded: signatures.length > 1,
    takesVoid: signatures.some((each) =>
      each
        .getParameters()
        .some((parameter) => view.checker.getTypeOfSymbol(parameter).flags & view.syntax.TypeFlags.Void),
    ),
    lacksOnlyOptionalValues: signatures.some((each) => {
      const missing = each.getParameters().slice(given.length);
      return missing.length > 0 && missing.every((parameter) => takesNoValue(view, parameter));
    }),
    calleeType: typeFactsOf(view, calleeTypeOf(view, call), source),
    infersTypes: !typeArguments && signatures.some(({ typeParameters }) => typeParameters?.length),
  };
}
