// Which names a statement declares, and which it takes from outside itself.
import type { Identifier, Node } from '@babel/types';
import { childrenOf } from '../../../base/syntax-tree.js';
import { callbackOf, requiredIn, sourcesIn } from './binding-sources.js';
import type { Binding, Callback, Declared, Meaning, Range, Use } from './bindings.js';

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

/** The names that a pattern binds. */
export function boundBy(pattern: Node | null): Declared[] {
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
  /** Those at the top level count as unused, since only the other statements can tell. */
  bindings: Binding[];
  callbacks: Callback[];
  /** Names that a nested block declares more than once. */
  repeated: string[];
  /** The offsets of `return`s that have a value and no function. */
  returns: number[];
  required: string[];
}

/** The bindings in force, by meaning and name, as in `value kettle`. */
type Scope = ReadonlyMap<string, Binding>;

export function scan(statement: Node): StatementScan {
  const found: StatementScan = { uses: [], bindings: [], callbacks: [], repeated: [], returns: [], required: [] };
  const objectSpreads = new Set<Node>();
  const bindingAt = new Map<number, Binding>();
  const bind = ({ name, offset, meanings }: Declared, owner: Node, scope?: Range): Binding => {
    const binding = {
      name,
      kind: kindOfBinding(owner, meanings, !scope),
      offset,
      isUsed: false,
      ...(scope && { scope }),
    };
    // A type parameter has no offset.
    if (offset >= 0) bindingAt.set(offset, binding);
    return binding;
  };
  for (const each of declaredBy(statement)) bind(each, statement);

  const visit = (node: Node, parent: Node | undefined, key: string, scope: Scope, inFunction: boolean): void => {
    const use = parent && useOf(node, parent, key);
    if (use && !bindingAt.has(use.offset)) {
      const binding = scope.get(`${use.meaning} ${use.name}`);
      if (binding) binding.isUsed = true;
      else found.uses.push(parent && objectSpreads.has(parent) ? { ...use, isSpreadInObject: true } : use);
    }
    if (node.type === 'JSXSpreadAttribute' || (node.type === 'SpreadElement' && key === 'properties'))
      objectSpreads.add(node);
    if (node.type === 'ReturnStatement' && node.argument && !inFunction) found.returns.push(node.start!);
    const required = requiredIn(node);
    if (required !== undefined) found.required.push(required);
    if (node.type === 'ImportDeclaration' || (node.type === 'ExportNamedDeclaration' && node.source)) return;

    const own = bindingsIntroducedBy(node);
    const inner = own.length > 0 ? new Map(scope) : undefined;
    const keys = new Set<string>();
    for (const declared of own) {
      const binding = bind(declared, node, { start: node.start!, end: node.end! });
      for (const each of declared.meanings.map((meaning) => `${meaning} ${declared.name}`)) {
        if (keys.has(each) && node.type === 'BlockStatement') found.repeated.push(declared.name);
        keys.add(each);
        inner!.set(each, binding);
      }
    }
    for (const [offset, source] of sourcesIn(node, parent)) {
      const binding = bindingAt.get(offset);
      if (binding) binding.source = source;
    }
    const callback = callbackOf(node, parent);
    if (callback) found.callbacks.push(callback);
    for (const [childKey, child] of childrenOf(node))
      visit(child, node, childKey, inner ?? scope, inFunction || 'params' in node);
  };
  visit(statement, undefined, '', new Map(), false);
  return { ...found, bindings: [...bindingAt.values()] };
}

/** `owner` is the statement that declares it at the top level, or else the node that is its scope. */
function kindOfBinding(owner: Node, meanings: Meaning[], isTopLevel: boolean): Binding['kind'] {
  const { type } = ('declaration' in owner && owner.declaration) || owner;
  if (type === 'ImportDeclaration' || type === 'TSImportEqualsDeclaration') return 'import';
  if (!meanings.includes('value')) return 'type';
  if (isTopLevel) return type === 'VariableDeclaration' ? 'variable' : 'definition';
  return 'params' in owner || 'parameters' in owner || type === 'CatchClause' ? 'parameter' : 'variable';
}

/** The bindings that a node introduces for the code inside it. */
function bindingsIntroducedBy(node: Node): Declared[] {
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
