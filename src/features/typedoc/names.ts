import { groupBy } from '../../base/group-by.js';
import { nearest } from '../../base/suggest.js';
import { VERSION_MARK } from '../../config/typedoc.js';
import type { ApiSymbol, SymbolTable } from './types.js';

/** The words that may follow a name, as in `[[Point:interface]]`, and the kind that each means. */
const MEANINGS: Record<string, string> = {
  class: 'Class',
  interface: 'Interface',
  type: 'TypeAlias',
  enum: 'Enum',
  namespace: 'Namespace',
  function: 'Function',
  var: 'Variable',
  module: 'Module',
};

/** TypeDoc's words for members. They are understood, and never suggested. */
const MEMBER_MEANINGS: Record<string, string | undefined> = {
  getter: 'Accessor',
  setter: 'Accessor',
  member: undefined,
  call: undefined,
};

/** Finds symbols by the names that documents give them. */
export class SymbolNames {
  readonly byId: Map<string, ApiSymbol>;
  /** Where a name may start, the nearest first: exports and modules, then what namespaces hold. */
  private readonly scopes: ApiSymbol[][];
  readonly projects: ApiSymbol[];

  constructor(tables: SymbolTable[]) {
    const symbols = tables.flatMap((table) => table.symbols);
    this.byId = new Map(symbols.map((symbol) => [symbol.id, symbol]));
    this.projects = symbols.filter(({ kind }) => kind === 'Project');
    const byParentKind = groupBy(symbols, (symbol) => this.parentOf(symbol)?.kind);
    this.scopes = [['Project', 'Module'], ['Namespace']].map((kinds) =>
      kinds.flatMap((kind) => byParentKind.get(kind) ?? []),
    );
  }

  /** Every meaning of a name, the likeliest first. */
  resolve(target: string): ApiSymbol[] {
    const { name, kind } = parse(target);
    const inProjects = this.projects.flatMap((project) => {
      const start = [startOf(project), `${project.name}!`, `${project.name}#`].find((each) => name.startsWith(each));
      return start ? this.within(project, name.slice(start.length)) : [];
    });
    const byImportPath = this.scopes[0]!.flatMap((each) =>
      each.importPath && name.startsWith(each.importPath)
        ? this.walk([each], each.name + name.slice(each.importPath.length))
        : [],
    );
    for (const found of [...this.scopes.map((scope) => this.walk(scope, name)), inProjects, byImportPath]) {
      const fitting = found.filter((symbol) => !kind || this.original(symbol).kind === kind);
      // A re-export means the same as what it stands for.
      const meanings = [...groupBy(fitting, (symbol) => this.original(symbol)).values()];
      const distinct = meanings.map((same) => same.find(({ aliasOf }) => !aliasOf) ?? same[0]!);
      const exact = distinct.filter(({ qualifiedName }) => qualifiedName === name);
      const best = exact.length > 0 && exact.every((each) => each.kind !== 'Module') ? exact : distinct;
      if (best.length > 0) return best.sort((a, b) => Number(a.kind === 'Module') - Number(b.kind === 'Module'));
    }
    return [];
  }

  /** A name that resolves and is close to one that does not. */
  suggest(target: string): string | undefined {
    const { name } = parse(target);
    const [, owner, separator, last = name] = /^(.+)([.#!])([^.#!]+)$/.exec(name) ?? [];
    const owners = owner ? this.resolve(owner) : [];
    if (owner && owners.length === 0) {
      const fixed = this.suggest(owner);
      const whole = fixed && fixed + separator + last;
      return whole && (this.resolve(whole).length > 0 ? whole : this.suggest(whole));
    }
    const candidates = owner ? owners.flatMap((each) => this.membersOf(each)) : this.scopes.flat();
    const near = nearest(
      last,
      candidates.map((each) => each.name),
    );
    if (near) return owner ? `${owner}.${near}` : near;
    return [...this.byId.values()].find((each) => each.name === last && !each.inheritedFrom)?.qualifiedName;
  }

  /** The shortest spelling that means this symbol alone. */
  spell(symbol: ApiSymbol): string {
    const { qualifiedName, kind } = symbol;
    const word = Object.keys(MEANINGS).find((each) => MEANINGS[each] === kind);
    const names = [qualifiedName, startOf(symbol) + qualifiedName];
    const spellings = names.flatMap((name) => (word ? [name, `${name}:${word}`] : name));
    const isUnique = (spelling: string): boolean => {
      const found = this.resolve(spelling);
      return found.length === 1 && found[0] === symbol;
    };
    return spellings.find(isUnique) ?? qualifiedName;
  }

  /** Its qualified name as readers know it: `shelf/extras.stack`, where TypeDoc has `more/extras.stack`. */
  qualifiedTitleOf(symbol: ApiSymbol): string {
    const parent = this.parentOf(symbol);
    const isTop = symbol.importPath !== undefined || !parent || parent.kind === 'Project';
    return isTop ? titleOf(symbol) : `${this.qualifiedTitleOf(parent)}.${symbol.name}`;
  }

  original(symbol: ApiSymbol): ApiSymbol {
    return symbol.aliasOf ? this.byId.get(symbol.aliasOf)! : symbol;
  }

  parentOf(symbol: ApiSymbol): ApiSymbol | undefined {
    return symbol.parent ? this.byId.get(symbol.parent) : undefined;
  }

  membersOf(symbol: ApiSymbol): ApiSymbol[] {
    return this.original(symbol).members.map((id) => this.byId.get(id)!);
  }

  private within({ typedocId }: ApiSymbol, name: string): ApiSymbol[] {
    return this.walk(this.scopes[0]!, name).filter((symbol) => symbol.typedocId === typedocId);
  }

  /** A package with several entry points has a module for each, which a link need not name. */
  private below(symbol: ApiSymbol, name: string): ApiSymbol[] {
    const members = this.membersOf(symbol);
    const found = this.walk(members, name);
    return found.length > 0 ? found : members.flatMap((each) => (each.kind === 'Module' ? this.below(each, name) : []));
  }

  /** Module names may hold dots, so a name is matched against what exists and not split beforehand. */
  private walk(scope: ApiSymbol[], name: string): ApiSymbol[] {
    return scope.flatMap((symbol) => {
      if (name === symbol.name) return symbol;
      const separator = name[symbol.name.length];
      const separators = symbol.kind === 'Module' ? '.#!~/' : '.#!~';
      if (!name.startsWith(symbol.name) || !separators.includes(separator!)) return [];
      const rest = name.slice(symbol.name.length + 1);
      const field = this.original(symbol).fields.find((each) => each.name === rest.replaceAll('#', '.'));
      if (field) return field;
      const found = this.below(symbol, rest);
      // As in TypeDoc, where a class has both, `A.b` is the static member and `A#b` the other.
      const preferred = found.filter((each) => each.name !== rest || each.isStatic === (separator !== '#'));
      return preferred.length > 0 ? preferred : found;
    });
  }
}

/** What pages call a symbol. */
export function titleOf({ importPath, name }: ApiSymbol): string {
  return importPath ?? name;
}

/** For modules, which TypeDoc sorts by the names of their files. It puts a package's main entry point first. */
export function byTitle(a: ApiSymbol, b: ApiSymbol): number {
  return titleOf(a).localeCompare(titleOf(b), 'en');
}

/** How a link names a symbol's project. It reads the same in every version. */
function startOf({ typedocId }: ApiSymbol): string {
  return `${typedocId.split(VERSION_MARK)[0]}!`;
}

function parse(target: string): { name: string; kind: string | undefined } {
  const [, moduleName] = /^module:(.+)/.exec(target) ?? [];
  const [, rest, word = ''] = /^(.+):(\w+)$/.exec(target) ?? [];
  const meanings = { ...MEANINGS, ...MEMBER_MEANINGS };
  const isMeaning = Object.hasOwn(meanings, word);
  const kind = isMeaning ? meanings[word] : undefined;
  const name = moduleName ?? (isMeaning ? rest! : target);
  return {
    name: name
      .replaceAll('"', '')
      .replace(/\(\)$|!$/, '')
      .replace('.prototype.', '#')
      .replace(/(#ctor|:constructor)$/, '#constructor'),
    kind: moduleName && !/[.#]/.test(moduleName) ? 'Module' : kind,
  };
}
