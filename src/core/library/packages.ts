// Which packages are the library that a document is about. Manifests and the docs' imports say, so no compiler starts.
import path from 'node:path/posix';
import { linkTo, membersOf, monoreposAround, type Member } from '../../base/monorepo.js';
import {
  dependenciesOf,
  packageEntries,
  packagesAround,
  TYPE_CONDITIONS,
  typesFileOf,
  type OwnPackage,
} from '../../base/own-package.js';
import { findInstalled, packageNameOf } from '../../base/packages.js';
import { isCode, toPosix } from '../../base/paths.js';
import type { Snapshot } from '../cache/fingerprint.js';
import { mergeReads, readsOf } from '../cache/reads.js';
import type { Reads } from '../cache/types.js';
import { Disk } from '../compilers/disk.js';
import { saysItIsDraft } from '../documents/front-matter.js';
import type { Document } from '../documents/types.js';
import { countImports, totalsBy } from './imported.js';

export interface LibraryPackage extends OwnPackage {
  name: string;
  /**
   * - `own`: it holds the document.
   * - `workspace`: it is another public package of the document's workspace.
   * - `installed`: the docs are apart from their library, and import this package or its scope most.
   * - `missing`: the same, but it is only listed in a package.json. `directory` is where it would be installed.
   */
  origin: 'own' | 'workspace' | 'installed' | 'missing';
  /** The specifiers of its entry points that are code, the main one first. Patterns are left out. */
  entries: string[];
  /** A folder from which its name leads to it, relative to the root. */
  importedFrom: string;
}

/** Below this share of the docs' imports, no installed package stands out as their subject. */
const MIN_SHARE_OF_IMPORTS = 1 / 3;

/** The library of a project's documents, as the disk is now. Make one for each check: it remembers its answers. */
export class LibraryFinder {
  /** By specifier, how many names the docs import from it. */
  readonly imports: Map<string, number>;
  /** The same by package, the most imported first. */
  private readonly importsByPackage: Map<string, number>;
  private readonly root: string;
  private readonly disk = new Disk();
  private readonly looked: Snapshot = {};
  private readonly lookedForPackages = new Set<string>();
  private readonly memos = new Map<string, unknown>();

  /** `documents` are all of the project's, so that one file alone gets the answers of a whole run. */
  constructor(root: string, documents: Document[]) {
    this.root = toPosix(root);
    this.imports = countImports(documents.filter((document) => !saysItIsDraft(document)));
    this.importsByPackage = totalsBy(this.imports, (specifier) => packageNameOf(specifier)!);
  }

  /** What the answers so far depend on, beside the documents. */
  get reads(): Reads {
    return mergeReads([readsOf([this.looked]), { files: [...this.lookedForPackages], directories: [] }]);
  }

  /**
   * The library for the documents of a folder, whether or not its types resolve: the packages that hold the folder, and
   * then the others, the most imported first. `directory` is relative to the root.
   */
  packagesAt(directory: string): LibraryPackage[] {
    const folder = path.join(this.root, directory);
    return this.memo(`at ${folder}`, () => {
      const around = packagesAround(folder, this.root, this.disk);
      const own = around.flatMap((each) => this.describe(each, 'own', each.directory) ?? []);
      const local = [...own, ...this.membersAt(folder, around)];
      const isSubject = ({ name, manifest }: LibraryPackage): boolean => !manifest.private || this.isImported(name);
      const all = local.some(isSubject) ? local : [...local, ...this.installedAt(folder, around)];
      return all.filter((each, index) => all.findIndex(({ name }) => name === each.name) === index);
    });
  }

  private membersAt(folder: string, around: OwnPackage[]): LibraryPackage[] {
    const found = monoreposAround(folder, this.root, this.disk).flatMap((monorepo) => {
      const members = this.memo(`members ${monorepo.directory}`, () => [...membersOf(monorepo, this.disk).values()]);
      const isListed = ({ name }: Member): boolean => around.some((own) => name in dependenciesOf(own));
      return members
        .filter(({ isPublic }) => isPublic)
        .flatMap((member) => {
          const isCopy = isListed(member) && linkTo(member, folder, around, this.disk) === 'other';
          const described = isCopy
            ? this.describeInstalled(member.name, around[0]!.directory)
            : this.describe(member, 'workspace', monorepo.directory);
          return described ?? [];
        });
    });
    const countOf = ({ name }: LibraryPackage): number => this.importsByPackage.get(name) ?? 0;
    return found.sort((a, b) => countOf(b) - countOf(a) || (a.name < b.name ? -1 : 1));
  }

  /** The package that the docs import most, and those of its scope that they import too. */
  private installedAt(folder: string, around: OwnPackage[]): LibraryPackage[] {
    const familyOf = (specifier: string): string => specifier.split('/')[0]!;
    const families = [...totalsBy(this.importsByPackage, familyOf)];
    const total = families.reduce((sum, [, count]) => sum + count, 0);
    const [family, count = 0] = families[0] ?? [];
    if (count <= total * MIN_SHARE_OF_IMPORTS) return [];
    const from = around[0]?.directory ?? folder;
    return [...this.importsByPackage.keys()]
      .filter((name) => familyOf(name) === family)
      .flatMap((name) => {
        const installed = this.describeInstalled(name, from);
        if (installed || !around.some((own) => name in dependenciesOf(own))) return installed ?? [];
        return (
          this.describe({ directory: path.join(from, 'node_modules', name), manifest: { name } }, 'missing', from) ?? []
        );
      });
  }

  private describeInstalled(name: string, from: string): LibraryPackage | undefined {
    const found = this.memo(`installed ${from} ${name}`, () => findInstalled(name, from, this.lookedForPackages));
    // It may be installed under another name than its own.
    return found && this.describe({ ...found, manifest: { ...found.manifest, name } }, 'installed', from);
  }

  /** `undefined` for a package that offers nothing to import, such as a site or a workspace's root. */
  private describe(own: OwnPackage, origin: LibraryPackage['origin'], from: string): LibraryPackage | undefined {
    const importedFrom = from.length > this.root.length ? path.relative(this.root, from) : '.';
    return this.memo(`${origin} ${own.directory} ${importedFrom}`, () => {
      const { name, exports, types, typings } = own.manifest;
      if (typeof name !== 'string') return undefined;
      const all = packageEntries(own, TYPE_CONDITIONS, []).filter(({ specifier }) => !specifier.startsWith('#'));
      const exact = all.filter(({ specifier, targets }) => !specifier.includes('*') && targets.some(isCode));
      // `npm init` writes a `main` into every site.
      const isOffered =
        exports || types || typings || this.isImported(name) || exact.some((each) => typesFileOf(each, this.disk));
      if (all.length === 0 || !isOffered) return undefined;
      const entries = exact.map(({ specifier }) => specifier).sort((a, b) => a.length - b.length);
      return { directory: own.directory, manifest: own.manifest, name, origin, entries, importedFrom };
    });
  }

  private isImported(name: string): boolean {
    return this.importsByPackage.has(name);
  }

  private memo<T>(key: string, work: () => T): T {
    if (!this.memos.has(key)) this.memos.set(key, this.disk.record(this.looked, work));
    return this.memos.get(key) as T;
  }
}
