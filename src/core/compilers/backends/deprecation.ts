// Whether a use of a name is deprecated, from either compiler's checker. Quick info has the tag too, but it costs far
// more, needs TypeScript 7's language server, and mixes the tags of overloads.
import type ts from 'typescript';
import { nodeAt, spanOf } from '../syntax.js';
import type { Answer } from '../types.js';
import { originOf, type CheckerView, type DeclarationHandle } from './error-facts/view.js';

const LEADING_COMMENTS = /^(?:\s|\/\/.*|\/\*[^]*?\*\/)*/;
/** Up to the next tag or the end of the comment. */
const TAG = /(?<=\*\s*)@deprecated\b([^]*?)(?=\n[\s*]*@\w|\*\/)/;

/** The answer's text is that of the tag. What the sample or the platform declares does not count. */
export function deprecationAt(view: CheckerView, source: ts.SourceFile, offset: number): Answer | null {
  const node = nodeAt(view.syntax, source, offset);
  if (!node || !view.syntax.isIdentifier(node)) return null;
  const text = tagOfUse(view, node);
  return text === undefined ? null : { ...spanOf(node, source), text };
}

function tagOfUse(view: CheckerView, name: ts.Identifier): string | undefined {
  const { syntax, checker } = view;
  // A library may deprecate just the name under which it exports something.
  for (let symbol = symbolOf(view, name); symbol;) {
    const tags = view.declarationsOf(symbol).map((each) => tagOf(view, each));
    if (tags.length > 0 && tags.every((tag) => tag !== undefined)) return tags[0];
    symbol = symbol.flags & syntax.SymbolFlags.Alias ? checker.getImmediateAliasedSymbol(symbol) : undefined;
  }
  const isMember = syntax.isPropertyAccessExpression(name.parent) && name.parent.name.pos === name.pos;
  const callee = isMember ? name.parent : name;
  const { CallExpression, NewExpression, TaggedTemplateExpression } = syntax.SyntaxKind;
  const call = callee.parent as ts.CallLikeExpression;
  if (![CallExpression, NewExpression, TaggedTemplateExpression].includes(call.kind)) return undefined;
  if (((call as ts.CallExpression).expression ?? (call as ts.TaggedTemplateExpression).tag).pos !== callee.pos)
    return undefined;
  const signature = checker.getResolvedSignature(call);
  const overload = signature && view.declarationOf(signature);
  return overload && tagOf(view, overload);
}

/** A key, an attribute or a destructured name stands for the member of the type that is expected there. */
function symbolOf(view: CheckerView, name: ts.Identifier): ts.Symbol | undefined {
  const { syntax, checker } = view;
  const { ObjectLiteralExpression, JsxAttributes, ObjectBindingPattern } = syntax.SyntaxKind;
  const member = name.parent as ts.BindingElement;
  const holder: ts.Node = member.parent;
  const isKey = (member.propertyName ?? member.name)?.pos === name.pos;
  if (!isKey || ![ObjectLiteralExpression, JsxAttributes, ObjectBindingPattern].includes(holder.kind))
    return checker.getSymbolAtLocation(name);
  const expected =
    holder.kind === ObjectBindingPattern
      ? checker.getTypeAtLocation(holder)
      : checker.getContextualType(holder as ts.Expression);
  if (!expected) return undefined;
  const types = expected.flags & syntax.TypeFlags.Union ? view.partsOf(expected) : [expected];
  const members = types.flatMap((type) => checker.getPropertyOfType(type, name.text) ?? []);
  const isCurrent = (symbol: ts.Symbol): boolean =>
    view.declarationsOf(symbol).some((each) => tagOf(view, each) === undefined);
  return members.find(isCurrent) ?? members[0];
}

function tagOf(view: CheckerView, declaration: DeclarationHandle): string | undefined {
  const node = ['sample', 'platform'].includes(originOf(view, declaration)) ? undefined : declaration.node();
  if (!node) return undefined;
  const { VariableDeclaration, ExportSpecifier } = view.syntax.SyntaxKind;
  // The comment of a variable, or of a list of exports, stands before its statement.
  const holders = [VariableDeclaration, ExportSpecifier].includes(node.kind) ? [node, node.parent.parent] : [node];
  const { text } = node.getSourceFile();
  const comments = holders.map(({ pos, end }) => LEADING_COMMENTS.exec(text.slice(pos, end))![0]);
  // Earlier comments are not its own: one may head the file.
  const own = comments.map((each) => each.slice(Math.max(0, each.lastIndexOf('/**'))));
  return TAG.exec(own.join('\n'))?.[1]!
    .replace(/\n\s*\*?/g, ' ')
    .trim();
}
