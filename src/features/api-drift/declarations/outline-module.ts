// Reads what one file declares, imports and exports.
import { parse, type ParserPlugin } from '@babel/parser';
import type * as Babel from '@babel/types';
import { bodyStartOf, nameOf, TypeOutliner, UNKNOWN } from './outline-types.js';
import type { Declaration, ModuleOutline, TypeOutline } from './types.js';

/** `undefined` if it does not parse. Types from a module that `isLibrary` refuses are unknown. */
export function outlineModule(
  code: string,
  fileName: string,
  isLibrary: (specifier: string) => boolean = () => true,
): ModuleOutline | undefined {
  const statements = statementsOf(code, fileName);
  if (!statements) return undefined;
  const outline: ModuleOutline = {
    declarations: [],
    imports: new Map(),
    exports: new Map(),
    stars: [],
    others: [],
    deprecatedAliases: [],
  };
  const outliner = new TypeOutliner(code, (name) => {
    const imported = outline.imports.get(name);
    if (!imported) return name;
    if (!isLibrary(imported.specifier)) return undefined;
    // Bundlers give one or two letters to what their chunks share.
    return imported.name.length <= 2 || imported.name === 'default' ? name : imported.name;
  });

  function declarationsIn(node: Babel.Node | null | undefined, outer: Babel.Node): Declaration[] {
    if (!node) return [];
    const declare = (key: Babel.Node | null | undefined, type: () => TypeOutline, end?: number): Declaration[] => {
      const declaration = outliner.declaration(key ?? node, outliner.within(node, type), node, outer, end);
      return [key ? declaration : { ...declaration, name: 'default' }];
    };
    const extending = (members: Babel.Node[], bases: Babel.Node[]): TypeOutline => ({
      kind: 'intersection',
      parts: [outliner.object(members), ...bases.map((base) => outliner.type(base))],
    });
    switch (node.type) {
      case 'ExportNamedDeclaration':
      case 'ExportDefaultDeclaration':
        return declarationsIn(node.declaration, outer);
      case 'FunctionDeclaration':
      case 'TSDeclareFunction':
        return declare(node.id, () => outliner.signature(node), bodyStartOf(node));
      case 'TSInterfaceDeclaration':
        return declare(node.id, () => extending(node.body.body, node.extends ?? []));
      case 'ClassDeclaration':
        return declare(
          node.id,
          () => extending(node.body.body, node.superClass ? [node.superClass] : []),
          node.body.start!,
        );
      case 'TSTypeAliasDeclaration':
        return declare(node.id, () => outliner.type(node.typeAnnotation));
      case 'TSEnumDeclaration':
        return declare(node.id, () => ({ kind: 'union', parts: [outliner.object(node.members), ...ENUM_VALUES] }));
      case 'VariableDeclaration':
        return node.declarations.flatMap(({ id, init }) =>
          id.type === 'Identifier'
            ? declare(id, () => outliner.type(id.typeAnnotation ?? init), (init && bodyStartOf(init)) ?? undefined)
            : id.type === 'ObjectPattern'
              ? id.properties.flatMap((each) => ('value' in each ? declare(each.value, () => UNKNOWN) : []))
              : [],
        );
      case 'TSModuleDeclaration': {
        const inner = node.body?.type === 'TSModuleBlock' ? node.body.body : [];
        const members = inner.flatMap((each) => declarationsIn(each, each));
        outline.declarations.push(...members);
        const listed = inner.flatMap((each) => (each.type === 'ExportNamedDeclaration' ? each.specifiers : []));
        const aliases = listed.map((each) =>
          outliner.declaration(each.exported, 'local' in each ? outliner.type(each.local) : UNKNOWN, each),
        );
        if (node.id.type === 'Identifier' && node.kind !== 'global')
          return declare(
            node.id,
            () => ({ kind: 'object', members: [...members, ...aliases] }),
            node.body?.start ?? undefined,
          );
        // In a file that is no module, `declare module 'name'` holds what a package exports.
        if (!isModule) inner.forEach((each) => addExports(each, declarationsIn(each, each), true));
        return [];
      }
      default:
        return [];
    }
  }

  function addExports(node: Babel.Node, declared: Declaration[], isAmbient: boolean): void {
    if (node.type === 'ExportAllDeclaration') outline.stars.push(node.source.value);
    else if (node.type === 'ExportDefaultDeclaration')
      outline.exports.set('default', declared[0]?.name ?? nameOf(node.declaration) ?? 'default');
    else if (node.type === 'TSExportAssignment') {
      const name = nameOf(node.expression) ?? 'default';
      outline.exports.set('default', name);
      assigned.push(name);
    } else if (node.type === 'ExportNamedDeclaration' || isAmbient)
      for (const { name } of declared) outline.exports.set(name, name);
    if (node.type !== 'ExportNamedDeclaration') return;
    for (const each of node.specifiers) {
      const name = each.type === 'ExportSpecifier' ? nameOf(each.local)! : '*';
      outline.exports.set(nameOf(each.exported)!, node.source ? { specifier: node.source.value, name } : name);
      if (outliner.isDeprecated(each) || outliner.isDeprecated(node))
        outline.deprecatedAliases.push(nameOf(each.exported)!);
    }
  }

  const isModule = statements.some(({ type }) => /Import|Export/.test(type));
  const assigned: string[] = [];
  for (const node of statements) addImports(node, outline);
  for (const node of statements) {
    const declared = declarationsIn(node, node);
    outline.declarations.push(...declared);
    addExports(node, declared, false);
  }
  // With `export = name`, the members of that namespace are the exports.
  for (const { name, type } of outline.declarations) {
    if (!assigned.includes(name) || type.kind !== 'object') continue;
    for (const member of type.members) if (member.name) outline.exports.set(member.name, member.name);
  }
  outline.others.push(...outliner.imported);
  return outline;
}

const ENUM_VALUES: TypeOutline[] = [
  { kind: 'keyword', name: 'string' },
  { kind: 'keyword', name: 'number' },
];

function addImports(node: Babel.Node, { imports, others }: ModuleOutline): void {
  if (node.type === 'TSImportEqualsDeclaration' && node.moduleReference.type === 'TSExternalModuleReference')
    imports.set(node.id.name, { specifier: node.moduleReference.expression.value, name: 'default' });
  if (node.type !== 'ImportDeclaration') return;
  const specifier = node.source.value;
  if (node.specifiers.length === 0) others.push(specifier);
  for (const each of node.specifiers) {
    const whole = each.type === 'ImportDefaultSpecifier' ? 'default' : '*';
    imports.set(each.local.name, { specifier, name: each.type === 'ImportSpecifier' ? nameOf(each.imported)! : whole });
  }
}

function statementsOf(code: string, fileName: string): Babel.Statement[] | undefined {
  const plugins: ParserPlugin[] = [
    ['typescript', { dts: /\.d\.[cm]?ts$/.test(fileName) }],
    'decorators-legacy',
    'decoratorAutoAccessors',
    ...(/\.[cm]?ts$/.test(fileName) ? [] : (['jsx'] as const)),
  ];
  try {
    const options = {
      sourceType: 'module',
      errorRecovery: true,
      attachComment: false,
      allowUndeclaredExports: true,
    } as const;
    return parse(code, { ...options, plugins }).program.body;
  } catch {
    return undefined;
  }
}
