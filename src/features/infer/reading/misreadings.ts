// Text that parses under a reading, and was not meant that way.
import type { Node, Program, Statement } from '@babel/types';
import { nodesIn } from '../../../base/syntax-tree.js';

/** The kinds of type that do not look like a value. */
const ONLY_FOR_TYPES =
  /^TS((String|Number|Boolean|Void|Unknown|Never|Object)Keyword|(Union|Intersection|Function|Array)Type|TypeParameter\w*|(Method|Index)Signature)$/;

/** `retries: 3`, `{ retries: 3 }` and `'on' | 'off'` parse as statements, and are not meant so. */
export function isMisread({ body }: Program): boolean {
  const isStrayLabel = (node: Statement | undefined): boolean =>
    node?.type === 'LabeledStatement' && node.label.name !== '$' && !/^(For|While|DoWhile|Switch)/.test(node.body.type);
  return body.some((node) =>
    node.type === 'ExpressionStatement'
      ? isUnionType(node.expression)
      : isStrayLabel(node.type === 'BlockStatement' ? node.body[0] : node),
  );
}

function isUnionType(node: Node): boolean {
  if (node.type !== 'BinaryExpression' || node.operator !== '|') return false;
  return [node.left, node.right].some(
    (side) =>
      side.type === 'StringLiteral' ||
      side.type === 'NullLiteral' ||
      (side.type === 'Identifier' && /^(string|number|boolean|undefined)$/.test(side.name)) ||
      isUnionType(side),
  );
}

/** `'on' | 'off'` is a list of one value too. */
export function listsUnion({ body }: Program): boolean {
  const statement = body.at(-1);
  const value = statement?.type === 'ExpressionStatement' ? statement.expression : undefined;
  const list = value?.type === 'UnaryExpression' ? value.argument : undefined;
  const [first, ...others] = list?.type === 'ArrayExpression' ? list.elements : [];
  return !!first && others.length === 0 && isUnionType(first);
}

/** An object of plain values that has lost a comma parses as a type, whose members need none. */
export function hasBrokenObject(program: Program, text: string): boolean {
  const nodes = nodesIn(program);
  const isOnlyForTypes = (node: Node): boolean =>
    ONLY_FOR_TYPES.test(node.type) || ('optional' in node && !!node.optional);
  if (nodes.some(isOnlyForTypes) || !nodes.some(({ type }) => type === 'TSLiteralType')) return false;
  return nodes.some(
    (node) =>
      node.type === 'TSTypeLiteral' && node.members.slice(0, -1).some(({ end }) => !/[,;]/.test(text[end! - 1]!)),
  );
}

/** `sizes: Set<Size>` parses as a member of an object, and is one of a type. */
export function hasGenericType(program: Program): boolean {
  return nodesIn(program).some(
    (node) => node.type === 'ObjectProperty' && node.value.type === 'TSInstantiationExpression',
  );
}
