// Turns Babel's nodes for types, members and values into outlines.
import type * as Babel from '@babel/types';
import type { Declaration, Parameter, TypeOutline } from './types.js';

export const UNKNOWN: TypeOutline = { kind: 'unknown', parts: [] };
const MAX_TEXT_LENGTH = 200;

type Callable = Babel.Node & { params?: Babel.Node[]; parameters?: Babel.Node[] };
type Annotated = { typeAnnotation?: Babel.Node | null; returnType?: Babel.Node | null };

/** Outlines the nodes of one text. */
export class TypeOutliner {
  /** The specifiers of the `import()` types that it has met. */
  readonly imported = new Set<string>();
  /** Those in scope, the outermost declaration's first. */
  private typeParameters: Babel.TSTypeParameter[][] = [];

  /** `declaredAs` gives the name that a local one stands for, or nothing if it is not the library's. */
  constructor(
    private readonly code: string,
    private readonly declaredAs: (name: string) => string | undefined,
  ) {}

  /** `outer` is where its doc comment stands, and `end` is where its body starts. */
  declaration(key: Babel.Node, type: TypeOutline, node: Babel.Node, outer = node, end = node.end!): Declaration {
    const text = this.code
      .slice(node.start!, Math.min(end, node.start! + MAX_TEXT_LENGTH * 20))
      .replace(/\/\*[^]*?(\*\/|$)|(?<![:'"])\/\/.*/g, '')
      .replace(/\s+/g, ' ')
      .replace(/^declare |\s*(=>|[;,=])?\s*$/g, '');
    return {
      name: nameOf(key) ?? '',
      type,
      text: text.length > MAX_TEXT_LENGTH ? `${text.slice(0, MAX_TEXT_LENGTH)}…` : text,
      start: key.start!,
      ...(this.isDeprecated(outer) && { isDeprecated: true }),
    };
  }

  isDeprecated(node: Babel.Node): boolean {
    return /@deprecated\b/.test(this.commentBefore(node));
  }

  /** Does some work with a node's type parameters in scope. */
  within<T>(node: Babel.Node, work: () => T): T {
    const outer = this.typeParameters;
    const { typeParameters } = node as { typeParameters?: Babel.Node | null };
    if (typeParameters?.type === 'TSTypeParameterDeclaration') this.typeParameters = [...outer, typeParameters.params];
    const result = work();
    this.typeParameters = outer;
    return result;
  }

  type(node: Babel.Node | null | undefined): TypeOutline {
    if (!node) return UNKNOWN;
    const all = (nodes: (Babel.Node | null | undefined)[] = []): TypeOutline[] => nodes.map((each) => this.type(each));
    switch (node.type) {
      case 'TSTypeAnnotation':
      case 'TSParenthesizedType':
      case 'TSOptionalType':
      case 'TSAsExpression':
        return this.type(node.typeAnnotation);
      case 'TSSatisfiesExpression':
        return this.type(node.expression);
      case 'TSTypeOperator':
        return node.operator === 'readonly' ? this.type(node.typeAnnotation) : UNKNOWN;
      case 'TSLiteralType':
        return node.literal.type === 'StringLiteral'
          ? { kind: 'literal', value: node.literal.value }
          : this.type(node.literal);
      case 'StringLiteral':
      case 'TemplateLiteral':
        return { kind: 'keyword', name: 'string' };
      case 'NumericLiteral':
        return { kind: 'keyword', name: 'number' };
      case 'BooleanLiteral':
      case 'TSTypePredicate':
        return { kind: 'keyword', name: 'asserts' in node && node.asserts ? 'void' : 'boolean' };
      case 'TSArrayType':
        return { kind: 'array', parts: all([node.elementType]) };
      case 'TSTupleType':
        return { kind: 'array', parts: all(node.elementTypes) };
      case 'TSNamedTupleMember':
        return this.type(node.elementType);
      case 'TSUnionType':
        return { kind: 'union', parts: all(node.types) };
      case 'TSIntersectionType':
        return { kind: 'intersection', parts: all(node.types) };
      case 'TSConditionalType':
        return { kind: 'union', parts: all([node.trueType, node.falseType]) };
      case 'TSIndexedAccessType':
        return { kind: 'unknown', parts: all([node.objectType]) };
      case 'TSMappedType': {
        const { constraint } = node.typeParameter;
        const source = node.nameType ? undefined : this.keySourceOf(constraint);
        // `T & { [Key in K]: {} }` only makes some members of `T` required.
        if (source && node.typeAnnotation?.type === 'TSTypeLiteral' && node.typeAnnotation.members.length === 0)
          return this.type(source);
        const parts = all([node.typeAnnotation, constraint]);
        return { kind: 'unknown', parts, ...(source && { hasKeysOf: this.type(source) }) };
      }
      case 'TSTypeLiteral':
        return this.object(node.members);
      case 'ObjectExpression':
        return this.object(node.properties);
      case 'TSFunctionType':
      case 'TSConstructorType':
      case 'ArrowFunctionExpression':
      case 'FunctionExpression':
        return this.signature(node);
      case 'TSTypeReference':
        return this.reference(node.typeName, all(node.typeParameters?.params));
      case 'TSExpressionWithTypeArguments':
        return this.reference(node.expression, all(node.typeParameters?.params));
      case 'TSTypeQuery':
        return this.type(node.exprName);
      case 'NewExpression':
        return this.reference(node.callee, []);
      case 'CallExpression':
        return {
          kind: 'unknown',
          parts: all([node.callee, ...node.arguments, ...(node.typeParameters?.params ?? [])]),
        };
      case 'Identifier':
      case 'TSQualifiedName':
        return this.reference(node, []);
      case 'TSImportType':
        this.imported.add(node.argument.value);
        return node.qualifier ? this.reference(node.qualifier, all(node.typeParameters?.params)) : UNKNOWN;
      default: {
        const name = /^TS(\w+)Keyword$/.exec(node.type)?.[1]!.toLowerCase();
        return name && name !== 'any' && name !== 'unknown' ? { kind: 'keyword', name } : UNKNOWN;
      }
    }
  }

  signature(node: Callable): TypeOutline {
    return this.within(node, () => {
      const parameters = (node.params ?? node.parameters ?? []).map((each) => this.parameter(each));
      const { returnType, typeAnnotation } = node as Annotated;
      const written = returnType ?? typeAnnotation;
      const returns: TypeOutline = written
        ? this.type(written)
        : { kind: 'unknown', parts: returnedBy(node).map((each) => this.type(each)) };
      return { kind: 'function', parameters: parameters.filter(({ name }) => name !== 'this'), returns };
    });
  }

  /** The members of an interface, a class, an enum or an object literal, without the private ones. */
  object(nodes: Babel.Node[]): TypeOutline {
    let isOpen = false;
    const members = nodes.flatMap((node): Declaration[] => {
      if ('accessibility' in node && node.accessibility === 'private' && !isConstructor(node)) return [];
      if (node.type === 'TSEnumMember') return [this.declaration(node.id, UNKNOWN, node)];
      if (node.type === 'TSCallSignatureDeclaration' || node.type === 'TSConstructSignatureDeclaration')
        return [this.declaration(node, this.signature(node), node)];
      if (node.type === 'TSIndexSignature' || node.type === 'SpreadElement') {
        isOpen = true;
        const held = this.type(node.type === 'SpreadElement' ? node.argument : node.typeAnnotation);
        return [this.declaration(node, { kind: 'unknown', parts: [held] }, node)];
      }
      if (!('key' in node) || ('computed' in node && node.computed) || nameOf(node.key) === undefined) return [];
      const value = 'value' in node ? (node.value as Babel.Node | null) : null;
      const end = bodyStartOf(value ?? node);
      if (isConstructor(node))
        return [this.declaration(node, this.signature(node), node, node, end), ...this.fields(node)];
      if (!('params' in node || 'parameters' in node))
        return [this.declaration(node.key, this.type((node as Annotated).typeAnnotation ?? value), node, node, end)];
      const signature = this.signature(node);
      const isAccessor = 'kind' in node && (node.kind === 'get' || node.kind === 'set');
      const type =
        isAccessor && signature.kind === 'function' ? (signature.parameters[0]?.type ?? signature.returns) : signature;
      return [this.declaration(node.key, type, node, node, end)];
    });
    return { kind: 'object', members, isOpen };
  }

  /** What a constructor declares in its parameters or, as JavaScript does, assigns to `this`. */
  private fields(node: Callable): Declaration[] {
    const declared = (node.params ?? []).flatMap((each) => {
      if (each.type !== 'TSParameterProperty' || each.accessibility === 'private') return [];
      const key = each.parameter.type === 'AssignmentPattern' ? each.parameter.left : each.parameter;
      return this.declaration(key, this.parameter(each).type, each);
    });
    const assigned = (node.type === 'ClassMethod' ? node.body.body : []).flatMap((each) => {
      if (each.type !== 'ExpressionStatement' || each.expression.type !== 'AssignmentExpression') return [];
      const { left } = each.expression;
      if (left.type !== 'MemberExpression' || left.object.type !== 'ThisExpression' || left.computed) return [];
      const isPrivate = new RegExp(
        String.raw`\bprivate (readonly )?${nameOf(left.property)?.replaceAll('$', '\\$')}\b`,
      );
      return isPrivate.test(this.code) ? [] : this.declaration(left.property, UNKNOWN, left);
    });
    return [...declared, ...assigned];
  }

  private parameter(node: Babel.Node): Parameter {
    if (node.type === 'TSParameterProperty') return this.parameter(node.parameter);
    if (node.type === 'AssignmentPattern') return this.parameter(node.left);
    const { typeAnnotation } = node as Annotated;
    if (node.type === 'RestElement')
      return { name: nameOf(node.argument) ?? '', type: this.type(typeAnnotation), isRest: true };
    if (node.type !== 'ObjectPattern' || typeAnnotation)
      return { name: nameOf(node) ?? '', type: this.type(typeAnnotation) };
    return { name: '', type: { kind: 'unknown', parts: [this.object(node.properties)] } };
  }

  private reference(node: Babel.Node, parts: TypeOutline[]): TypeOutline {
    let root = node;
    while (root.type === 'TSQualifiedName') root = root.left;
    const first = nameOf(root);
    const scope = this.typeParameters.findLastIndex((list) => list.some(({ name }) => name === first));
    if (scope === 0)
      return { kind: 'unknown', parts, argument: this.typeParameters[0]!.findIndex(({ name }) => name === first) };
    const declared = first === undefined || scope > 0 ? undefined : this.declaredAs(first);
    if (declared === undefined) return { kind: 'unknown', parts };
    return { kind: 'reference', name: node.type === 'TSQualifiedName' ? node.right.name : declared, parts };
  }

  /** The `T` of `keyof T`, or of a type parameter that extends that. */
  private keySourceOf(keys: Babel.Node | null | undefined): Babel.Node | undefined {
    const name = keys?.type === 'TSTypeReference' ? nameOf(keys.typeName) : undefined;
    const node = this.typeParameters.flat().findLast((each) => each.name === name)?.constraint ?? keys;
    return node?.type === 'TSTypeOperator' && node.operator === 'keyof' ? node.typeAnnotation : undefined;
  }

  private commentBefore({ start }: Babel.Node): string {
    let end = start!;
    while (end > 0 && this.code.charCodeAt(end - 1) <= 32) end--;
    return this.code.endsWith('*/', end) ? this.code.slice(this.code.lastIndexOf('/**', end), end) : '';
  }
}

export function nameOf(node: Babel.Node): string | undefined {
  return node.type === 'Identifier' ? node.name : node.type === 'StringLiteral' ? node.value : undefined;
}

/** Where a function's body starts, or nothing for any other node. */
export function bodyStartOf(node: Babel.Node): number | undefined {
  return 'params' in node && 'body' in node ? node.body.start! : undefined;
}

function isConstructor(node: Babel.Node): boolean {
  return (node.type === 'ClassMethod' || node.type === 'TSDeclareMethod') && node.kind === 'constructor';
}

/** The expressions that a function returns at the top of its body. A constant stands for its value. */
function returnedBy(node: Babel.Node): Babel.Node[] {
  const { body } = node as { body?: Babel.Node };
  if (body?.type !== 'BlockStatement') return body ? [body] : [];
  const variables = body.body.flatMap((each) => (each.type === 'VariableDeclaration' ? each.declarations : []));
  return body.body.flatMap((each) => {
    if (each.type !== 'ReturnStatement' || !each.argument) return [];
    const name = nameOf(each.argument);
    const variable = variables.find(({ id }) => name !== undefined && nameOf(id) === name);
    return (variable?.id as Annotated | undefined)?.typeAnnotation ?? variable?.init ?? each.argument;
  });
}
