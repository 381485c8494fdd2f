// The ways to call a constant, such as `const create: Create`. TypeDoc shows only the name of its type.
import ts from 'typescript';
import type { ApiComment, ApiParameter, ApiSignature } from '../types.js';
import { callCodeOf, linked } from './code.js';
import { markdownOfParts, markTypeNames, type TargetOf } from './type-links.js';

const FLAGS =
  ts.NodeBuilderFlags.NoTruncation |
  ts.NodeBuilderFlags.UseAliasDefinedOutsideCurrentScope |
  ts.NodeBuilderFlags.UseSingleQuotesForStringLiteralType |
  ts.NodeBuilderFlags.IgnoreErrors;
/** These are shown in the table of parameters, or are for tools. */
const OMITTED_TAGS = new Set(['param', 'template', 'typeParam', 'example']);

const printer = ts.createPrinter({ removeComments: true });

/** The compiler gives them, so that aliases, intersections and type arguments are all followed. */
export function callSignaturesOf(
  name: string,
  variable: ts.Declaration,
  checker: ts.TypeChecker,
  targetOf: TargetOf,
): ApiSignature[] {
  const type = checker.getTypeAtLocation(ts.isExportAssignment(variable) ? variable.expression : variable);
  const describe = (signature: ts.Signature, head: string): ApiSignature[] => {
    const scope = signature.declaration ?? variable;
    const node = checker.signatureToSignatureDeclaration(signature, ts.SyntaxKind.CallSignature, scope, FLAGS);
    if (!node) return [];
    const textOf = (part: ts.Node): string =>
      printer
        .printNode(ts.EmitHint.Unspecified, part, scope.getSourceFile())
        .replace(/\bimport\((['"]).*?\1(?:, \{.*?\})?\)\./g, '')
        .replace(/\s*\n\s*/g, ' ')
        .replaceAll('; }', ' }');
    /** A piece is read between two texts that make it a statement. */
    const marked = (before: string, part: ts.Node, after = ''): string => {
      const whole = markTypeNames(before + textOf(part) + after, [scope, variable], checker, targetOf);
      return whole.slice(before.length, whole.length - after.length);
    };
    const typeOf = (part: ts.Node | undefined): string => (part ? marked('function f(): ', part) : 'any');
    const parameters = node.parameters.map((parameter) => {
      const written = textOf(parameter.name);
      const comment = signature.parameters.find((each) => each.name === written)?.getDocumentationComment(checker);
      const marks = { isRest: !!parameter.dotDotDotToken, optional: !!parameter.questionToken };
      return { name: written, ...marks, type: typeOf(parameter.type), description: markdownOfParts(comment) };
    });
    const generics = node.typeParameters?.map((each) => marked('function f<', each, '>()')) ?? [];
    const code = callCodeOf(
      head + (generics.length > 0 ? `<${generics.join(', ')}>` : ''),
      parameters.map((each) => `${each.isRest ? '...' : ''}${each.name}${each.optional ? '?' : ''}: ${each.type}`),
      `: ${typeOf(node.type)}`,
    );
    const rows = parameters.map((each): ApiParameter => ({
      ...each,
      type: linked(each.type),
      defaultValue: null,
      description: each.description.replace(/^- /, ''),
    }));
    return [{ code: linked(code), anchor: null, comment: commentOf(signature, checker), parameters: rows, notes: [] }];
  };
  return [
    ...type.getCallSignatures().flatMap((signature) => describe(signature, name)),
    ...type.getConstructSignatures().flatMap((signature) => describe(signature, `new ${name}`)),
  ];
}

function commentOf(signature: ts.Signature, checker: ts.TypeChecker): ApiComment | null {
  const summary = markdownOfParts(signature.getDocumentationComment(checker));
  const tags = signature
    .getJsDocTags()
    .filter(({ name }) => !OMITTED_TAGS.has(name))
    .map(({ name, text }) => ({ name, text: markdownOfParts(text) }));
  return summary || tags.length > 0 ? { summary, tags } : null;
}
