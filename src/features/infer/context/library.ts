// The library's names as one page sees them: which of its packages and entry points a free name may come from.
import path from 'node:path/posix';
import { groupBy } from '../../../base/group-by.js';
import { packageNameOf } from '../../../base/packages.js';
import { mergeReads } from '../../../core/cache/reads.js';
import type { Reads } from '../../../core/cache/types.js';
import { loadExports, type EntryPoint } from '../../../core/library/exports.js';
import type { LibraryFinder, LibraryPackage } from '../../../core/library/packages.js';
import type { CheckedProject } from '../../../core/project.js';
import { isRelative, type Import } from './imports.js';
import type { SiteImports } from './site.js';

/** The library as the samples of one page see it. */
export interface LibraryExports {
  /** By name, the entry points that it may come from, the likeliest first. */
  exports: Map<string, Import[]>;
  /** Whether a name comes only from a package that neither holds the page nor is named in the options. */
  isRemote(name: string): boolean;
  /** The package as a whole, for a name such as `teaPot` where the package is `tea-pot`. */
  namedAfter(name: string): Import[] | undefined;
  /** Those of its packages whose names were loaded, the likeliest first. */
  packages: Set<string>;
  /** The modules that the options add to it. */
  configured: string[];
}

export interface PagePlace {
  /** Relative to the root. */
  directory: string;
  /** The packages that the page imports. */
  imported: Set<string>;
}

/** Beside those that hold a page or that it imports. The names of the rest come only from other pages' imports. */
const MAX_OTHER_PACKAGES = 12;

/** `entryFiles` are TypeDoc's entry points, relative to the root. */
export async function loadLibraries(
  pages: PagePlace[],
  { finder, site, entryFiles }: { finder: LibraryFinder; site: SiteImports; entryFiles: string[] },
  project: CheckedProject,
): Promise<{ libraryOf(page: PagePlace): LibraryExports; reads: Reads }> {
  const packagesOf = ({ directory, imported }: PagePlace): LibraryPackage[] =>
    finder
      .packagesAt(directory)
      .filter(({ origin, name }, rank) => origin === 'own' || imported.has(name) || rank < MAX_OTHER_PACKAGES);
  const importedEntries = groupBy([...finder.imports.keys()].sort(), packageNameOf);
  // Of another package, an entry point that no page imports is unlikely to be meant, and may be slow to load.
  const entriesOf = ({ origin, name, entries }: LibraryPackage): string[] =>
    entries.filter((entry) => origin === 'own' || entry === name || importedEntries.get(name)?.includes(entry));
  const loaded = await loadExports({ packages: pages.flatMap(packagesOf), entryFiles, entriesOf }, project);

  const views = new Map<string, LibraryExports>();
  const libraryOf = (page: PagePlace): LibraryExports => {
    const packages = packagesOf(page);
    const key = JSON.stringify([page.directory, packages.map(({ name }) => page.imported.has(name) && name)]);
    const entryPointsOf = (isOwn: boolean): EntryPoint[] =>
      packages.filter(({ origin }) => (origin === 'own') === isOwn).flatMap((each) => loaded.byPackage.get(each)!);
    if (!views.has(key)) {
      const configured = loaded.configured.map((each) => ({ ...each, specifier: seenFrom(page, each.specifier) }));
      const view = viewOf([...entryPointsOf(true), ...configured], entryPointsOf(false), page, site);
      views.set(key, { ...view, configured: configured.map(({ specifier }) => specifier) });
    }
    return views.get(key)!;
  };
  return { libraryOf, reads: mergeReads([loaded.reads, finder.reads]) };
}

/** A module that is named from the root, as it is named from a page's folder. */
function seenFrom({ directory }: PagePlace, module: string): string {
  if (!isRelative(module)) return module;
  // Either may be above the root, so both start from far below the top.
  const root = '/_'.repeat(directory.split('/').length + module.split('/').length);
  return path.relative(path.join(root, directory), path.join(root, module)).replace(/^(?!\.\.\/)/, './');
}

/** `own` are the entry points of the packages that hold the page, and those that the options name. */
function viewOf(
  own: EntryPoint[],
  others: EntryPoint[],
  page: PagePlace,
  site: SiteImports,
): Omit<LibraryExports, 'configured'> {
  const importsByName = (entryPoints: EntryPoint[]): Map<string, Import[]> =>
    groupBy(
      entryPoints.flatMap(({ specifier, names }) => names.map((name) => ({ name, module: specifier, imported: name }))),
      ({ name }) => name,
    );
  const exports = new Map<string, Import[]>();
  for (const [name, found] of importsByName(own)) {
    // TypeDoc's entry points are the package's own, by another path.
    exports.set(
      name,
      found.filter(({ module }, index) => index === 0 || !isRelative(module)),
    );
  }
  const ownNames = new Set(exports.keys());
  for (const [name, found] of importsByName(others)) {
    if (!exports.has(name) && !meansSomethingElse(name, found, site))
      exports.set(name, likeliest(name, found, page, site));
  }

  // A library may export it, for use as `z.undefined()`.
  exports.delete('undefined');

  const plain = (name: string): string => name.replace(/^@.*\/|[-_.]/g, '').toLowerCase();
  const named = [...own, ...others].filter(({ specifier }) => !isRelative(specifier));
  // `core` and `client` are too common as variables to stand for `@scope/core` and `@scope/client` on any page.
  const wholes = named.filter(
    (each) =>
      each.specifier === packageNameOf(each.specifier) && (own.includes(each) || !each.specifier.startsWith('@')),
  );
  return {
    exports,
    isRemote: (name) => exports.has(name) && !ownNames.has(name),
    packages: new Set(named.map(({ specifier }) => packageNameOf(specifier) ?? specifier)),
    namedAfter(name) {
      const found = wholes.find(({ specifier }) => plain(specifier) === plain(name));
      if (!found || (!own.includes(found) && (site.byName.has(name) || site.variables.has(name)))) return undefined;
      return [{ name, module: found.specifier, imported: found.hasDefault ? 'default' : '*' }];
    },
  };
}

/** Whether the docs mostly import the name from elsewhere, or never import it and give it to their own variables. */
function meansSomethingElse(name: string, found: Import[], site: SiteImports): boolean {
  const imports = site.byName.get(name) ?? [];
  if (imports.length === 0) return site.variables.has(name);
  const agreeing = imports.filter(
    (each) => each.imported === name && found.some(({ module }) => module === each.module),
  );
  return agreeing.length * 2 <= imports.length;
}

/**
 * Of the packages that export a name: those that the page imports, or else those that its folder names, as `docs/vue`
 * does. Of these, the most imported one, and any that the docs import this very name from.
 */
function likeliest(name: string, found: Import[], page: PagePlace, site: SiteImports): Import[] {
  if (found.length === 1) return found;
  const folders = page.directory.split(/[/_.-]/);
  const affinity = ({ module }: Import): number => {
    const owner = packageNameOf(module)!;
    return page.imported.has(owner)
      ? Infinity
      : owner.split(/[@/_.-]/).filter((word) => word && folders.includes(word)).length;
  };
  const best = Math.max(...found.map(affinity));
  const near = found.filter((each) => affinity(each) === best);
  const first = packageNameOf(near[0]!.module);
  return near.filter(
    ({ module }) => packageNameOf(module) === first || site.byName.get(name)?.some((each) => each.module === module),
  );
}
