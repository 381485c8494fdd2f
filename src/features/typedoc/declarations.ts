// Maps a declaration that the compiler found, often in built `.d.ts` files, to its API symbol.
import fs from 'node:fs';
import path from 'node:path';
import { groupBy } from '../../base/group-by.js';
import { relativeTo } from '../../base/paths.js';
import type { Declaration } from '../../core/compilers/types.js';
import type { ApiSymbol, SymbolTable } from './types.js';

const DECLARATION_FILE = /\.d\.[cm]?ts$/;

interface Package {
  /** Absolute. */
  folder: string;
  name: string;
  /** The files that its package.json offers to importers. */
  entries: string[];
}

interface Candidate {
  symbol: ApiSymbol;
  declaration: ApiSymbol['declarations'][number];
}

/** Finds the API symbol that a declaration is, or that it was built from. */
export class SymbolDeclarations {
  /** The manifests and declaration maps that it looked for. */
  readonly files = new Map<string, Record<string, unknown> | undefined>();
  private readonly byPath: Map<string, Candidate[]>;
  private readonly outputFolders: string[];

  constructor(
    tables: SymbolTable[],
    private readonly root: string,
  ) {
    const symbols = tables.flatMap((table) => table.symbols);
    const candidates = symbols.flatMap((symbol) =>
      [symbol, ...symbol.fields].flatMap(({ declarations }) =>
        declarations.map((declaration) => ({ symbol, declaration })),
      ),
    );
    this.byPath = groupBy(candidates, ({ declaration }) => keyOf(declaration));
    this.outputFolders = tables.flatMap((table) => table.outputFolders).map((folder) => path.resolve(root, folder));
  }

  /** `hover` is the identifier's quick info, which tells apart a type and a value of one name. */
  find(declaration: Declaration, hover: string): ApiSymbol | undefined {
    const candidates = this.byPath.get(keyOf(declaration));
    if (!candidates) return undefined;
    const file = path.resolve(this.root, declaration.file);
    let found = candidates.filter((each) => this.isIn(each, file));
    if (found.length === 0 && DECLARATION_FILE.test(file)) found = this.builtFrom(file, candidates);
    // Every subclass lists an inherited member. It belongs to the class that declares it, if that one is documented.
    const symbols = [...new Set(found.map(({ symbol }) => symbol))];
    const own = symbols.filter(({ inheritedFrom }) => !inheritedFrom);
    if (own.length > 0) return pickMergedSymbol(hover, own);
    const nearest = symbols.filter(({ inheritedFrom }) => !inheritedFrom![0]!.url);
    return [nearest, symbols].find(({ length }) => length === 1)?.[0];
  }

  private builtFrom(file: string, candidates: Candidate[]): Candidate[] {
    const map = this.readJson(`${file}.map`) as { sources?: unknown; sourceRoot?: unknown } | undefined;
    if (Array.isArray(map?.sources)) {
      const folder = path.resolve(path.dirname(file), String(map.sourceRoot ?? ''));
      const sources = map.sources.map((source) => path.resolve(folder, String(source)));
      const mapped = candidates.filter((each) => sources.some((source) => this.isIn(each, source)));
      if (mapped.length > 0) return mapped;
    }
    const home = this.packageOf(file);
    const outputs = [...this.outputFolders, ...home.entries.map((entry) => outputFolderOf(home, entry))];
    if (!outputs.some((output) => file === output || file.startsWith(output + path.sep))) return [];

    const sources = candidates.filter(
      (each) => !DECLARATION_FILE.test(each.declaration.file) && this.placeOf(each).name === home.name,
    );
    // `dist/a/b.d.ts` comes from `src/a/b.ts`. Only an entry may be a bundle of other files.
    const scores = sources.map((each) => sharedEnding(file, each.declaration.file));
    const best = Math.max(0, ...scores);
    if (best === 0 && !home.entries.some((entry) => stem(entry) === stem(file))) return [];
    const likeliest = sources.filter((_, index) => scores[index] === best);
    return new Set(likeliest.map((each) => each.declaration.file)).size === 1 ? likeliest : [];
  }

  /** An installed copy of a package counts as the package. */
  private isIn(candidate: Candidate, file: string): boolean {
    const home = this.packageOf(file);
    const place = this.placeOf(candidate);
    return place.name === home.name && place.file === relativeTo(home.folder, file);
  }

  private placeOf({ declaration }: Candidate): { name: string; file: string } {
    if (declaration.package) return { name: declaration.package, file: declaration.file };
    const file = path.resolve(this.root, declaration.file);
    const { name, folder } = this.packageOf(file);
    return { name, file: relativeTo(folder, file) };
  }

  private packageOf(file: string): Package {
    for (let folder = path.dirname(file); folder !== path.dirname(folder); folder = path.dirname(folder)) {
      const { name, types, typings, main, exports } = this.readJson(path.join(folder, 'package.json')) ?? {};
      if (typeof name !== 'string') continue;
      const entries = stringsIn([types, typings, main, exports]).filter((entry) => /\.[cm]?[jt]s$/.test(entry));
      return { folder, name, entries: entries.map((entry) => path.resolve(folder, entry)) };
    }
    return { folder: this.root, name: '', entries: [] };
  }

  private readJson(file: string): Record<string, unknown> | undefined {
    if (!this.files.has(file)) {
      try {
        this.files.set(file, JSON.parse(fs.readFileSync(file, 'utf8')) as Record<string, unknown>);
      } catch {
        this.files.set(file, undefined);
      }
    }
    return this.files.get(file);
  }
}

/** One of the symbols that merged declarations make. A namespace mostly just adds to a class or a function. */
function pickMergedSymbol(hover: string, symbols: ApiSymbol[]): ApiSymbol {
  const word = /^(?:\(alias\) )?(\w+) /.exec(hover)?.[1];
  const wanted = word === 'namespace' ? word : word === 'type' || word === 'interface' ? 'type' : 'value';
  const sideOf = ({ kind }: ApiSymbol): string =>
    kind === 'Namespace' ? 'namespace' : kind === 'TypeAlias' || kind === 'Interface' ? 'type' : 'value';
  return symbols.find((each) => sideOf(each) === wanted) ?? symbols[0]!;
}

function keyOf({ path, isStatic }: Pick<Declaration, 'path' | 'isStatic'>): string {
  return JSON.stringify([path, !!isStatic]);
}

/** The top folder that an entry is in, or its declaration file if it is in none. */
function outputFolderOf({ folder }: Package, entry: string): string {
  const [top, ...below] = relativeTo(folder, entry).split('/');
  return below.length > 0 ? path.join(folder, top!) : entry.replace(/\.([cm]?)js$/, '.d.$1ts');
}

function stem(file: string): string {
  return file.replace(/(\.d)?\.[cm]?[jt]sx?$/, '');
}

/** How many names, from the last, two paths have in common. */
function sharedEnding(a: string, b: string): number {
  const [first, second] = [a, b].map((file) => stem(file).split(/[\\/]/).reverse()) as [string[], string[]];
  const difference = first.findIndex((name, index) => name !== second[index]);
  return difference === -1 ? first.length : difference;
}

function stringsIn(value: unknown): string[] {
  if (typeof value === 'string') return [value];
  return value && typeof value === 'object' ? Object.values(value).flatMap(stringsIn) : [];
}
