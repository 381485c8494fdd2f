// How a reader imports a file of a package, and each thing that it exports.
import fs from 'node:fs';
import path from 'node:path/posix';
import ts from 'typescript';
import { declarationsOf, packageEntries, readPackage, TYPE_CONDITIONS } from '../../../base/own-package.js';
import type { Build, FileReader, OwnPackage, PackageEntry } from '../../../base/own-package.js';
import type { ApiImport } from '../types.js';

const files: FileReader = {
  fileExists: (file) => fs.existsSync(file),
  readFile: (file) => (fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : undefined),
};

/** The import paths of TypeDoc's entry points. One that its package.json does not offer has none. */
export class ImportPaths {
  private readonly byFile = new Map<ts.Node, string>();
  private readonly byDeclaration = new Map<ts.Node, ApiImport>();

  add(file: ts.SourceFile, program: ts.Program): void {
    const { specifier, version = null } = entryOf(file.fileName, program.getCompilerOptions()) ?? {};
    const checker = program.getTypeChecker();
    const module = checker.getSymbolAtLocation(file);
    if (!specifier || !module) return;
    this.byFile.set(file, specifier);
    const assigned = module.exports?.get(ts.InternalSymbolName.ExportEquals);
    for (const exported of [...checker.getExportsOfModule(module), ...(assigned ? [assigned] : [])]) {
      const target = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
      const statement = statementOf(exported, target, specifier);
      for (const node of target.declarations ?? []) {
        // Of the entry points that export one thing, the shortest is the main one.
        const known = this.byDeclaration.get(node);
        if (!known || specifier.length < known.specifier.length) {
          this.byDeclaration.set(node, { specifier, statement, version });
        }
      }
    }
  }

  ofModule(nodes: ts.Node[]): string | undefined {
    return nodes.map((node) => this.byFile.get(node)).find(Boolean);
  }

  ofExport(nodes: ts.Node[]): ApiImport | undefined {
    return nodes.map((node) => this.byDeclaration.get(node)).find(Boolean);
  }
}

function statementOf({ name }: ts.Symbol, target: ts.Symbol, specifier: string): string {
  const isType = !(target.flags & (ts.SymbolFlags.Value | ts.SymbolFlags.Alias));
  const isDefault = name === 'default' || name === 'export=';
  const local = isDefault ? defaultName(target, specifier) : name;
  const named = /^[\p{ID_Continue}$]+$/u.test(name) ? name : `${JSON.stringify(name)} as ${camelCase(name)}`;
  return `import ${isType ? 'type ' : ''}${isDefault ? local : `{ ${named} }`} from '${specifier}';`;
}

function defaultName({ declarations }: ts.Symbol, specifier: string): string {
  return ts.getNameOfDeclaration(declarations?.[0])?.getText() ?? camelCase(path.basename(specifier));
}

function camelCase(text: string): string {
  return text.replace(/[^\w$]+(\w?)/g, (_, letter: string) => letter.toUpperCase()).replace(/^\d|^$/, '_$&');
}

function entryOf(file: string, options: ts.CompilerOptions): { specifier: string; version: string | null } | undefined {
  const own = namedPackageAt(path.dirname(file));
  if (!own) return undefined;
  const { exports, main, types, typings, version, private: isPrivate } = own.manifest;
  if (isPrivate && !(exports ?? main ?? types ?? typings)) return undefined;
  const builds = [options.outDir, options.declarationDir].flatMap((outDir): Build[] =>
    outDir && options.rootDir ? [{ rootDir: options.rootDir, outDir }] : [],
  );
  const entries = packageEntries(own, TYPE_CONDITIONS, builds).filter(({ specifier }) => !specifier.startsWith('#'));
  const exact = new Set(entries.map(({ specifier }) => specifier));
  const specifiersIn = (candidatesOf: (entry: PackageEntry) => string[]): string[] =>
    entries.flatMap((entry) =>
      candidatesOf(entry).flatMap((candidate) => {
        if (!entry.specifier.includes('*')) return candidate === file ? entry.specifier : [];
        const filled = matchWildcard(candidate, file);
        const specifier = filled === undefined ? undefined : entry.specifier.replace('*', () => filled);
        // A subpath that is listed by name means something else, or is blocked.
        return specifier === undefined || exact.has(specifier) ? [] : specifier;
      }),
    );
  // Without `exports` any published file can be imported, but nothing says where a source file is published.
  const isOpen = ({ isMapped, specifier }: PackageEntry): boolean => !isMapped && specifier.includes('*');
  const found = specifiersIn((entry) => {
    const built = [...declarationsOf(entry), ...entry.targets];
    return isOpen(entry)
      ? built.filter((each) => !each.endsWith('*'))
      : [...entry.sources, ...built, ...entry.likelySources];
  });
  const [specifier] = found.sort((a, b) => a.length - b.length);
  return specifier ? { specifier, version: typeof version === 'string' ? version : null } : undefined;
}

/** A package.json without a name, as in dist/esm, only sets the module format. */
function namedPackageAt(folder: string): OwnPackage | undefined {
  const own = readPackage(folder, files);
  if (own?.manifest.name) return own;
  return folder === path.dirname(folder) ? undefined : namedPackageAt(path.dirname(folder));
}

/** What the `*` of a pattern stands for in a path. */
function matchWildcard(pattern: string, file: string): string | undefined {
  const [before = '', after] = pattern.split('*');
  if (after === undefined || !file.startsWith(before) || !file.endsWith(after)) return undefined;
  return file.slice(before.length, file.length - after.length) || undefined;
}
