// Remembers the TypeScript declarations behind TypeDoc's reflections.
import { ReflectionKind, type Context, type Reflection, type ReflectionSymbolId } from 'typedoc';
import ts from 'typescript';
import type { ExampleSyntax } from './example-tags.js';
import { ImportPaths } from './import-paths.js';
import { TypeLinks } from './type-links.js';

/** A name that an `@example` may use without importing it. */
export interface Export {
  file: string;
  isType: boolean;
  isDefault: boolean;
}

export interface ReflectionOrigin {
  nodes: ts.Declaration[];
  /** What the given file exports, and then the entry points. */
  scopeOf(file: ts.SourceFile): Map<string, Export>;
  checkerOf(node: ts.Node): ts.TypeChecker | undefined;
  /** In a monorepo each package has options of its own. */
  syntax: ExampleSyntax;
}

/**
 * The declarations behind reflections. In a monorepo TypeDoc converts each package apart and merges copies, so they
 * are kept by symbol id, which the copies share.
 */
export class Origins {
  readonly outputFolders = new Set<string>();
  readonly entryFiles = new Set<string>();
  readonly importPaths = new ImportPaths();
  readonly typeLinks = new TypeLinks();
  private readonly byKey = new Map<string, ReflectionOrigin>();

  add(context: Context): void {
    const { project, programs } = context;
    const { options } = context.converter.application;
    const syntax = {
      modifierTags: options.getValue('modifierTags'),
      isUnfencedCode: options.getValue('jsDocCompatibility').exampleTag,
    };
    for (const program of programs) {
      const { outDir, declarationDir } = program.getCompilerOptions();
      const folder = declarationDir ?? outDir;
      if (folder) this.outputFolders.add(folder);
    }
    const modules = [project, ...(project.children ?? [])].flatMap((each) =>
      (context.getSymbolFromReflection(each)?.declarations ?? []).filter(ts.isSourceFile),
    );
    const programOf = (file: ts.SourceFile): ts.Program | undefined =>
      programs.find((each) => each.getSourceFile(file.fileName) === file);
    for (const file of modules) {
      this.entryFiles.add(file.fileName);
      const program = programOf(file);
      if (program) this.importPaths.add(file, program);
    }
    this.typeLinks.add(context);
    const checkerOf = (node: ts.Node): ts.TypeChecker | undefined => programOf(node.getSourceFile())?.getTypeChecker();
    const scopeOf = (file: ts.SourceFile): Map<string, Export> => {
      const program = programOf(file);
      const files = [...modules.filter((each) => program?.getSourceFile(each.fileName) === each).reverse(), file];
      return new Map(program ? files.flatMap((each) => exportsOf(each, program.getTypeChecker())) : []);
    };
    for (const reflection of Object.values(project.reflections)) {
      const id = project.getSymbolIdFromReflection(reflection);
      const nodes = context.getSymbolFromReflection(reflection)?.declarations;
      if (!id || !nodes) continue;
      const key = keyOf(reflection, id);
      // A package that re-exports from another sees only the built files of that one.
      if (!this.byKey.has(key) || !isBuilt(nodes)) this.byKey.set(key, { nodes, scopeOf, checkerOf, syntax });
    }
  }

  of(reflection: Reflection): ReflectionOrigin | undefined {
    const id = reflection.project.getSymbolIdFromReflection(reflection);
    return id && this.byKey.get(keyOf(reflection, id));
  }
}

export function isBuilt(nodes: ts.Declaration[]): boolean {
  return nodes.every((node) => node.getSourceFile().isDeclarationFile);
}

function keyOf(reflection: Reflection, { packageName, packagePath, qualifiedName }: ReflectionSymbolId): string {
  // Members of different anonymous types share a qualified name, such as `__type.size`.
  const owners = /\b__(type|object)\b/.test(qualifiedName) ? ownersOf(reflection) : [];
  return JSON.stringify([packageName, packagePath, qualifiedName, reflection.kind, reflection.flags.isStatic, owners]);
}

function ownersOf({ parent }: Reflection): string[] {
  if (!parent || parent.kindOf(ReflectionKind.Project | ReflectionKind.Module)) return [];
  return [...ownersOf(parent), parent.name];
}

function exportsOf(file: ts.SourceFile, checker: ts.TypeChecker): [string, Export][] {
  const module = checker.getSymbolAtLocation(file);
  return (module ? checker.getExportsOfModule(module) : []).map((symbol) => {
    const target = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    const isDefault = symbol.name === 'default';
    const declared = isDefault ? ts.getNameOfDeclaration(target.declarations?.[0])?.getText() : undefined;
    return [
      declared ?? symbol.name,
      { file: file.fileName, isType: !(target.flags & ts.SymbolFlags.Value), isDefault },
    ];
  });
}
