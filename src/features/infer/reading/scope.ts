// Which names a statement declares, and which it takes from outside itself.
import type { Identifier, Node } from '@babel/types';
import type { Declared, Meaning, Use } from './types.js';

const BOTH: Meaning[] = ['value', 'type'];
const MEANINGS: Partial<Record<Node['type'], Meaning[]>> = {
  FunctionDeclaration: ['value'],
  TSDeclareFunction: ['value'],
  TSInterfaceDeclaration: ['type'],
  TSTypeAliasDeclaration: ['type'],
  ClassDeclaration: BOTH,
  TSEnumDeclaration: BOTH,
  TSModuleDeclaration: BOTH,
  TSImportEqualsDeclaration: BOTH,
};

/** The names that a statement adds to the block that it stands in. Offsets are those of the parsed text. */
export function declaredBy(node: Node): Declared[] {
  if (node.type === 'ExportNamedDeclaration' || node.type === 'ExportDefaultDeclaration') {
    return node.declaration ? declaredBy(node.declaration) : [];
  }
  if (node.type === 'VariableDeclaration') return node.declarations.flatMap(({ id }) => boundBy(id));
  if (node.type === 'ImportDeclaration') return node.specifiers.map(({ local }) => declare(local, BOTH));
  const [meanings, id] = [MEANINGS[node.type], 'id' in node ? node.id : undefined];
  const isGlobal = node.type === 'TSModuleDeclaration' && node.kind === 'global';
  return meanings && id?.type === 'Identifier' && !isGlobal ? [declare(id, meanings)] : [];
}

function declare({ name, start }: Identifier, meanings: Meaning[]): Declared {
  return { name, meanings, offset: start! };
}

function boundBy(pattern: Node | null): Declared[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [declare(pattern, ['value'])];
    case 'ObjectPattern':
      return pattern.properties.flatMap(boundBy);
    case 'ObjectProperty':
      return boundBy(pattern.value).map((each) => (pattern.shorthand ? { ...each, isShorthand: true } : each));
    case 'ArrayPattern':
      return pattern.elements.flatMap(boundBy);
    case 'AssignmentPattern':
      return boundBy(pattern.left);
    case 'RestElement':
      return boundBy(pattern.argument);
    case 'TSParameterProperty':
      return boundBy(pattern.parameter);
    default:
      return [];
  }
}

export interface StatementScan {
  uses: Use[];
  /** Names that a nested block declares more than once. */
  repeated: string[];
  /** The offsets of `return`s that have a value and no function. */
  returns: number[];
  required: string[];
}

export function scan(statement: Node): StatementScan {
  const found: StatementScan = { uses: [], repeated: [], returns: [], required: [] };
  const declarations = new Set(declaredBy(statement).map(({ offset }) => offset));

  const visit = (node: Node, parent: Node | undefined, key: string, scope: Set<string>, inFunction: boolean): void => {
    const use = parent && useOf(node, parent, key);
    if (use && !declarations.has(use.offset) && !scope.has(`${use.meaning} ${use.name}`)) found.uses.push(use);
    if (node.type === 'ReturnStatement' && node.argument && !inFunction) found.returns.push(node.start!);
    if (node.type === 'CallExpression' && node.callee.type === 'Identifier' && node.callee.name === 'require') {
      if (node.arguments[0]?.type === 'StringLiteral') found.required.push(node.arguments[0].value);
    }
    if (node.type === 'ImportDeclaration' || (node.type === 'ExportNamedDeclaration' && node.source)) return;

    const own = namesIn(node);
    const keys = own.flatMap(({ name, meanings }) => meanings.map((meaning) => `${meaning} ${name}`));
    if (node.type === 'BlockStatement') {
      found.repeated.push(
        ...keys.filter((each, index) => keys.indexOf(each) < index).map((each) => each.split(' ')[1]!),
      );
    }
    for (const { offset } of own) declarations.add(offset);
    const inner = keys.length > 0 ? new Set([...scope, ...keys]) : scope;
    for (const [childKey, child] of childrenOf(node))
      visit(child, node, childKey, inner, inFunction || 'params' in node);
  };
  visit(statement, undefined, '', new Set(), false);
  return found;
}

export function childrenOf(node: Node): [string, Node][] {
  const children: [string, Node][] = [];
  for (const [key, value] of Object.entries(node)) {
    if (typeof value !== 'object' || key === 'loc') continue;
    for (const child of Array.isArray(value) ? value : [value]) if (child?.type) children.push([key, child]);
  }
  return children;
}

/** The names that hold within a node. */
function namesIn(node: Node): Declared[] {
  const types = (names: string[]): Declared[] => names.map((name) => ({ name, meanings: ['type'], offset: -1 }));
  const generics = 'typeParameters' in node && node.typeParameters?.type === 'TSTypeParameterDeclaration';
  const own = generics ? types((node.typeParameters as { params: { name: string }[] }).params.map((p) => p.name)) : [];
  switch (node.type) {
    case 'BlockStatement':
    case 'StaticBlock':
    case 'TSModuleBlock':
      return node.body.flatMap(declaredBy);
    case 'SwitchStatement':
      return node.cases.flatMap(({ consequent }) => consequent.flatMap(declaredBy));
    case 'ForStatement':
      return node.init ? declaredBy(node.init) : [];
    case 'ForInStatement':
    case 'ForOfStatement':
      return declaredBy(node.left);
    case 'CatchClause':
      return boundBy(node.param ?? null);
    case 'TSMappedType':
      return types([node.typeParameter.name]);
    case 'TSConditionalType':
      return types(inferredIn(node.extendsType));
    case 'FunctionExpression':
    case 'ClassExpression':
      if (node.id) own.push(declare(node.id, BOTH));
  }
  const parameters: Node[] = 'parameters' in node ? node.parameters : 'params' in node ? node.params : [];
  return [...own, ...parameters.flatMap(boundBy)];
}

function inferredIn(node: Node): string[] {
  if (node.type === 'TSInferType') return [node.typeParameter.name];
  return childrenOf(node).flatMap(([, child]) => inferredIn(child));
}

/** The places where an identifier is a label or a key, and refers to nothing. */
const NAME_KEYS = new Set(['key', 'property', 'label', 'exported', 'meta', 'qualifier', 'parameterName', 'id']);
const TYPE_PARENTS = new Set(['TSTypeReference', 'TSExpressionWithTypeArguments']);
const ROLES: Record<string, Use['role']> = { callee: 'called', tag: 'called', superClass: 'called', object: 'member' };

function useOf(node: Node, parent: Node, key: string): Use | undefined {
  if (node.type === 'JSXIdentifier') {
    const isComponent = parent.type === 'JSXOpeningElement' && /^[^a-z]/.test(node.name);
    if (!isComponent && key !== 'object') return undefined;
    return { name: node.name, meaning: 'value', role: isComponent ? 'component' : 'member', offset: node.start! };
  }
  if (node.type === 'TSQualifiedName' && parent.type !== 'TSQualifiedName' && key !== 'qualifier') {
    let first: Node = node;
    while (first.type === 'TSQualifiedName') first = first.left;
    const meaning = parent.type === 'TSTypeQuery' ? 'value' : 'type';
    return { name: first.name, meaning, role: 'member', offset: first.start! };
  }
  if (node.type !== 'Identifier' || parent.type === 'TSQualifiedName' || parent.type === 'PrivateName')
    return undefined;
  if (NAME_KEYS.has(key) && !(/^(key|property)$/.test(key) && 'computed' in parent && parent.computed))
    return undefined;
  const use = { name: node.name, offset: node.start! };
  if (TYPE_PARENTS.has(parent.type))
    return node.name === 'const' ? undefined : { ...use, meaning: 'type', role: 'type' };
  const isAssigned = (parent.type === 'AssignmentExpression' && key === 'left') || parent.type === 'UpdateExpression';
  const role = isAssigned ? 'assigned' : parent.type === 'Decorator' ? 'called' : (ROLES[key] ?? 'bare');
  return {
    ...use,
    meaning: 'value',
    role,
    ...(parent.type === 'ObjectProperty' && parent.shorthand && { isShorthand: true }),
  };
}
