// Where the name of a type leads: to its page or, if the library does not export it, to its declaration.
import { ReflectionKind } from 'typedoc';
import type { Context, ProjectReflection, ReferenceType, Reflection, ReflectionSymbolId } from 'typedoc';
import ts from 'typescript';
import type { UnexportedType } from '../types.js';
import { linked, mark, unexportedTarget } from './code.js';
import { declarationText, isHidden, isTypeDeclaration, type TypeDeclaration } from './declaration-text.js';

interface DeclaredType {
  nodes: TypeDeclaration[];
  symbol: ts.Symbol;
  checker: ts.TypeChecker;
}

/** Gives a place to link to, for a symbol of the compiler's. */
export type TargetOf = (symbol: ts.Symbol) => string | undefined;

/** Types are known by TypeDoc's symbol ids, which stay the same when it merges the packages of a monorepo. */
export class TypeLinks {
  private readonly declared = new Map<string, DeclaredType>();
  private readonly documented = new Map<string, string>();
  /** The ids of the unexported types that were linked to. */
  private readonly used = new Set<string>();
  private context: Context | undefined;

  /** Notes the types of the packages that the project's exports come from. Those of other packages are not ours to show. */
  add(context: Context): void {
    this.context = context;
    const { project, programs } = context;
    const holders = [project, ...project.getReflectionsByKind(ReflectionKind.Module)] as ProjectReflection[];
    const packageOf = (each: Reflection): string | undefined => project.getSymbolIdFromReflection(each)?.packageName;
    const exported = holders.flatMap(({ children = [] }) => children).map(packageOf);
    const packages = new Set([
      ...holders.map(packageOf),
      ...exported.filter((name) => name !== 'typescript' && !name?.startsWith('@types/')),
    ]);
    for (const program of programs) {
      const checker = program.getTypeChecker();
      for (const node of program.getSourceFiles().flatMap((file) => typesIn(file, program))) {
        const symbol = checker.getSymbolAtLocation(node.name!);
        const id = symbol && context.createSymbolId(symbol);
        if (!id || !packages.has(id.packageName)) continue;
        const nodes = symbol.declarations!.filter(isTypeDeclaration);
        if (!nodes.some(isHidden)) this.declared.set(keyOf(id), { nodes, symbol, checker });
      }
    }
  }

  addPage(reflection: Reflection, url: string): void {
    const id = reflection.project.getSymbolIdFromReflection(reflection);
    // A class, an interface or an alias wins over the namespace or the variable that shares its name.
    const isType = reflection.kindOf(ReflectionKind.TypeReferenceTarget);
    if (id && (isType || !this.documented.has(keyOf(id)))) this.documented.set(keyOf(id), url);
  }

  /** For a reference that TypeDoc could not resolve. */
  targetOfReference({ symbolId }: ReferenceType): string | undefined {
    return symbolId && this.targetOfId(symbolId);
  }

  readonly targetOf: TargetOf = (symbol) => this.context && this.targetOfId(this.context.createSymbolId(symbol));

  /** The unexported types that were linked to, and those that they use in turn. */
  unexportedTypes(): Record<string, UnexportedType> {
    const types: Record<string, UnexportedType> = {};
    // A set's iterator also reaches what is added on the way.
    for (const id of this.used) {
      const { nodes, symbol, checker } = this.declared.get(id)!;
      const texts = nodes.map((node) => markTypeNames(declarationText(node, checker), [node], checker, this.targetOf));
      types[id] = {
        name: nodes[0]!.name!.text,
        code: linked(texts.join('\n')),
        summary: markdownOfParts(symbol.getDocumentationComment(checker)),
      };
    }
    return types;
  }

  private targetOfId(id: ReflectionSymbolId): string | undefined {
    const key = keyOf(id);
    if (this.documented.has(key) || !this.declared.has(key)) return this.documented.get(key);
    this.used.add(key);
    return unexportedTarget(key);
  }
}

/** Marks the type names of some code as links. They are looked up in the first of `scopes` that knows them. */
export function markTypeNames(code: string, scopes: ts.Node[], checker: ts.TypeChecker, targetOf: TargetOf): string {
  const source = ts.createSourceFile('code.ts', code, ts.ScriptTarget.Latest, true);
  const names: ts.Node[] = [];
  const typeParameters = new Set<string>();
  const visit = (node: ts.Node): void => {
    if (ts.isTypeParameterDeclaration(node)) typeParameters.add(node.name.text);
    if (ts.isTypeReferenceNode(node)) names.push(node.typeName);
    if (ts.isExpressionWithTypeArguments(node)) names.push(node.expression);
    ts.forEachChild(node, visit);
  };
  visit(source);

  const resolved = (symbol: ts.Symbol | undefined): ts.Symbol | undefined =>
    symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const lookUp = (written: string): ts.Symbol | undefined => {
    const [first, ...rest] = written.split('.');
    const meaning = rest.length > 0 ? ts.SymbolFlags.Namespace : ts.SymbolFlags.Type;
    const start = scopes.map((scope) => checker.resolveName(first!, scope, meaning, false)).find(Boolean);
    return rest.reduce(
      (owner, name) => owner && resolved(checker.getExportsOfModule(owner).find((each) => each.name === name)),
      resolved(start),
    );
  };
  return names.reduceRight((text, node) => {
    const name = node.getText();
    const symbol = typeParameters.has(name) ? undefined : lookUp(name);
    const target = symbol && targetOf(symbol);
    return target ? text.slice(0, node.getStart()) + mark(name, target) + text.slice(node.end) : text;
  }, code);
}

/** A comment as the compiler gives it. A `{@link}` becomes its name or its label. */
export function markdownOfParts(parts: ts.SymbolDisplayPart[] = []): string {
  return parts
    .map(({ kind, text }, index) => {
      if (kind === 'linkName') return parts[index + 1]?.kind === 'linkText' ? '' : `\`${text}\``;
      return kind === 'link' ? '' : text;
    })
    .join('')
    .trim();
}

function typesIn(node: ts.Node, program: ts.Program): TypeDeclaration[] {
  if (ts.isSourceFile(node) && program.isSourceFileDefaultLibrary(node)) return [];
  if (ts.isSourceFile(node) || ts.isModuleBlock(node)) return node.statements.flatMap((each) => typesIn(each, program));
  if (ts.isModuleDeclaration(node)) return node.body ? typesIn(node.body, program) : [];
  return isTypeDeclaration(node) ? [node] : [];
}

function keyOf({ packageName, packagePath, qualifiedName }: ReflectionSymbolId): string {
  return `${packageName}/${packagePath}:${qualifiedName}`;
}
