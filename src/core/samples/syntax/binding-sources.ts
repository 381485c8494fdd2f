// How a binding gets its value: from a call's result, as a callback's parameter, or by an annotation.
import type { Node } from '@babel/types';
import type { Callback, PlainCall, Source } from './bindings.js';

/** The sources of the bindings that a declarator or a function's parameters hold, by their offsets. */
export function sourcesIn(node: Node, parent: Node | undefined): [offset: number, source: Source][] {
  if (node.type === 'VariableDeclarator') return node.init ? resultsIn(node.id, node.init) : [];
  if (!('params' in node) || !('body' in node)) return [];
  const call = parent && plainCallOf(parent);
  const argument = parent && 'arguments' in parent ? (parent.arguments as Node[]).indexOf(node) : -1;
  return node.params.flatMap((each, position): [number, Source][] => {
    const parameter = each.type === 'TSParameterProperty' ? each.parameter : each;
    if (parameter.type !== 'Identifier') return [];
    const { start, typeAnnotation } = parameter;
    if (!typeAnnotation) return call && argument >= 0 ? [[start!, { kind: 'callback', call, argument, position }]] : [];
    const written = 'typeAnnotation' in typeAnnotation ? typeAnnotation.typeAnnotation : undefined;
    const type = written?.type === 'TSTypeReference' && !written.typeParameters && dottedName(written.typeName);
    return type ? [[start!, { kind: 'annotation', type }]] : [];
  });
}

export function callbackOf(node: Node, parent: Node | undefined): Callback | undefined {
  if (node.type !== 'ArrowFunctionExpression' && node.type !== 'FunctionExpression') return undefined;
  if (parent?.type !== 'CallExpression' && parent?.type !== 'NewExpression') return undefined;
  const { callee } = parent;
  const name = dottedName(callee) ?? (callee.type === 'MemberExpression' ? dottedName(callee.property) : undefined);
  return name ? { start: node.start!, end: node.end!, callee: name, parameterCount: node.params.length } : undefined;
}

function resultsIn(target: Node, value: Node): [number, Source][] {
  const isAwaited = value.type === 'AwaitExpression';
  const call = plainCallOf(isAwaited ? value.argument : value);
  if (!call) return [];
  const source: Source = { kind: 'result', call, ...(isAwaited && { isAwaited }) };
  if (target.type === 'Identifier') return [[target.start!, source]];
  if (target.type !== 'ObjectPattern') return [];
  return target.properties.flatMap((property): [number, Source][] => {
    if (property.type !== 'ObjectProperty' || property.computed || property.key.type !== 'Identifier') return [];
    return property.value.type === 'Identifier' ? [[property.value.start!, { ...source, key: property.key.name }]] : [];
  });
}

function plainCallOf(node: Node): PlainCall | undefined {
  if (node.type !== 'CallExpression' && node.type !== 'NewExpression') return undefined;
  const module = requiredIn(node.callee);
  const callee = module === undefined ? dottedName(node.callee) : 'require';
  if (!callee) return undefined;
  return {
    callee,
    ...(module !== undefined && { module }),
    ...(node.type === 'NewExpression' && { isNew: true }),
    argumentCount: node.arguments.length,
  };
}

/** The module, if a node is a call of `require`. */
export function requiredIn(node: Node): string | undefined {
  if (node.type !== 'CallExpression' || node.callee.type !== 'Identifier' || node.callee.name !== 'require')
    return undefined;
  return node.arguments[0]?.type === 'StringLiteral' ? node.arguments[0].value : undefined;
}

function dottedName(node: Node): string | undefined {
  if (node.type === 'Identifier') return node.name;
  const parts =
    node.type === 'TSQualifiedName'
      ? [node.left, node.right]
      : node.type === 'MemberExpression' && !node.computed
        ? [node.object, node.property]
        : [];
  const names = parts.map(dottedName);
  return names.length > 0 && names.every(Boolean) ? names.join('.') : undefined;
}
