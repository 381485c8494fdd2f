// Follows the library's entry points through its files, and outlines all that they declare.
import { isBuiltin } from 'node:module';
import path from 'node:path/posix';
import { findInstalled, packageNameOf } from '../../../base/packages.js';
import { isCode, isInstalled, toPosix } from '../../../base/paths.js';
import type { Snapshot } from '../../../core/cache/fingerprint.js';
import { mergeReads, readsOf } from '../../../core/cache/reads.js';
import type { Computed, Reads } from '../../../core/cache/types.js';
import { Disk } from '../../../core/compilers/disk.js';
import { loadExports, type EntryPoint } from '../../../core/library/exports.js';
import type { LibraryPackage } from '../../../core/library/packages.js';
import { fileOfImport, patternEntriesOf, typesFileIn } from '../../../core/library/types-files.js';
import type { CheckedProject } from '../../../core/project.js';
import { outlineModule } from './outline-module.js';
import type { Declaration, Export, LibraryOutline, ModuleOutline, PackageOutline } from './types.js';

interface Module extends ModuleOutline {
  /** By specifier, the file of each import that was followed. */
  targets: Map<string, string>;
}

/** An import that only the compiler can resolve, such as an alias of `paths`. */
interface Question {
  specifier: string;
  importer: Module;
  owner: LibraryPackage;
  file: string;
}

type Entry = Pick<EntryPoint, 'specifier' | 'typesFile' | 'names'> & { isPattern?: boolean };

const WORD = /[\p{L}_$][\p{L}\p{N}_$]*/gu;
const COMMENT = /(?<=^|\s)\/\*[^]*?\*\//g;

/** `entryFiles` are TypeDoc's entry points. */
export function readLibrary(
  packages: LibraryPackage[],
  entryFiles: string[],
  project: CheckedProject,
): Promise<Computed<LibraryOutline>> {
  return new LibraryReader(packages, project).read(entryFiles);
}

class LibraryReader {
  private readonly root: string;
  private readonly disk = new Disk();
  private readonly looked: Snapshot = {};
  private readonly lookedForPackages = new Set<string>();
  private readonly reads: Reads[] = [];
  private readonly modules = new Map<string, Module | undefined>();
  private readonly namespaces = new Map<string, Declaration>();
  private readonly exportsByFile = new Map<string, Map<string, Export>>();
  private readonly words = new Set<string>();
  private readonly unreadWords = new Set<string>();
  private questions: Question[] = [];

  constructor(
    private readonly packages: LibraryPackage[],
    private readonly project: CheckedProject,
  ) {
    this.root = toPosix(project.config.root);
  }

  async read(entryFiles: string[]): Promise<Computed<LibraryOutline>> {
    const fileOf = (each: LibraryPackage, specifier: string): string | undefined =>
      this.onDisk(() => typesFileIn(each, specifier, this.disk));
    const entriesOf = (each: LibraryPackage): string[] => each.entries.filter((entry) => !fileOf(each, entry));
    const asked = await loadExports({ packages: this.packages, entryFiles, entriesOf }, this.project);
    this.reads.push(asked.reads);

    const sources = this.packages.map((owner) => ({
      name: owner.name,
      owner: owner as LibraryPackage | undefined,
      entries: [
        ...owner.entries.flatMap((specifier): Entry[] => {
          const typesFile = fileOf(owner, specifier);
          if (typesFile) return [{ specifier, typesFile, names: [] }];
          return asked.byPackage.get(owner)!.filter((each) => each.specifier === specifier && each.typesFile);
        }),
        ...[...this.onDisk(() => patternEntriesOf(owner, this.disk))].map(([specifier, typesFile]): Entry => ({
          specifier,
          typesFile,
          names: [],
          isPattern: true,
        })),
      ],
    }));
    for (const entry of asked.configured) {
      const isKnown = sources.some(({ entries }) => entries.some((each) => this.fileOf(each) === this.fileOf(entry)));
      if (!isKnown && entry.typesFile) sources.push({ name: entry.specifier, owner: undefined, entries: [entry] });
    }
    for (const { name, owner, entries } of sources) {
      const standIn = {
        name,
        directory: this.root,
        manifest: {},
        origin: 'own' as const,
        entries: [],
        importedFrom: '.',
      };
      for (const entry of entries) this.load(this.fileOf(entry), owner ?? standIn);
    }
    while (this.questions.length > 0) await this.askCompiler();

    const packages = sources.map(({ name, entries }): PackageOutline => ({
      name,
      entryPoints: entries.map((entry) => {
        const file = this.fileOf(entry);
        // The compiler also sees what CommonJS exports.
        const listed = entry.names.map((each) => [each, this.exportOf(file, each)] as const);
        return {
          specifier: entry.specifier,
          isPattern: !!entry.isPattern,
          exports: [...new Map([...listed, ...this.exportsOf(file)]).values()],
        };
      }),
    }));
    const declarations = [...this.modules.values()].flatMap((module) => module?.declarations ?? []);
    return {
      value: {
        packages,
        declarations: [...declarations, ...this.namespaces.values()],
        words: [...this.words],
        unreadWords: [...this.unreadWords],
        deprecatedAliases: [...this.modules.values()].flatMap((module) => module?.deprecatedAliases ?? []),
      },
      reads: mergeReads([
        ...this.reads,
        readsOf([this.looked]),
        { files: [...this.lookedForPackages], directories: [] },
      ]),
    };
  }

  private fileOf({ typesFile = '' }: Pick<EntryPoint, 'typesFile'>): string {
    return path.isAbsolute(typesFile) || /^[a-z]:/i.test(typesFile) ? typesFile : path.join(this.root, typesFile);
  }

  private onDisk<T>(work: () => T): T {
    return this.disk.record(this.looked, work);
  }

  /** Reads a file and all that it leads to. */
  private load(first: string, owner: LibraryPackage): void {
    const queue = new Set([first]);
    for (const file of queue) {
      if (this.modules.has(file) || !isCode(file)) continue;
      const code = this.onDisk(() => this.disk.readFile(file)) ?? '';
      const isOwn = (specifier: string): boolean => this.isOwn(specifier, file, owner);
      const outline = outlineModule(code, file, isOwn);
      const module = outline && { ...outline, targets: new Map<string, string>() };
      this.modules.set(file, module);
      for (const word of code.replace(COMMENT, '').match(WORD) ?? []) this.words.add(word);
      if (!module || /\.[cm]?jsx?$/.test(file)) for (const word of code.match(WORD) ?? []) this.unreadWords.add(word);
      if (!module) continue;

      const reexported = [...module.exports.values()].flatMap((each) =>
        typeof each === 'string' ? [] : each.specifier,
      );
      const imported = [...[...module.imports.values()].map(({ specifier }) => specifier), ...module.others];
      for (const specifier of new Set([...module.stars, ...reexported, ...imported.filter(isOwn)])) {
        const target = this.onDisk(() => this.resolve(specifier, file));
        if (target) {
          module.targets.set(specifier, target);
          queue.add(target);
        } else if (!specifier.startsWith('.') && !isBuiltin(specifier) && !isInstalled(file)) {
          this.questions.push({ specifier, importer: module, owner, file });
        }
      }
    }
  }

  /** Whether an import stays in the library: in its packages, in their scope, or behind an alias. */
  private isOwn(specifier: string, file: string, owner: LibraryPackage): boolean {
    const name = packageNameOf(specifier);
    if (isBuiltin(specifier)) return false;
    if (!name || this.packages.some((each) => each.name === name)) return true;
    if (name.startsWith('@') && owner.name.startsWith(`${name.split('/')[0]}/`)) return true;
    return !isInstalled(file) && !findInstalled(name, path.dirname(file), this.lookedForPackages);
  }

  private resolve(specifier: string, file: string): string | undefined {
    if (specifier.startsWith('.')) return fileOfImport(path.join(path.dirname(file), specifier), this.disk);
    const name = packageNameOf(specifier);
    const found =
      this.packages.find((each) => each.name === name) ??
      (name && findInstalled(name, path.dirname(this.disk.realpath(file)), this.lookedForPackages));
    return found
      ? (typesFileIn(found, specifier, this.disk) ?? patternEntriesOf(found, this.disk).get(specifier))
      : undefined;
  }

  /** Asks once for each package, from the folder of the first file that has a question. */
  private async askCompiler(): Promise<void> {
    const { questions } = this;
    this.questions = [];
    const groups = [...new Set(questions.map(({ owner }) => owner))].map((owner) => {
      const own = questions.filter((each) => each.owner === owner);
      const importedFrom = path.relative(this.root, path.dirname(own[0]!.file)) || '.';
      return { own, asker: { ...owner, importedFrom, entries: [...new Set(own.map(({ specifier }) => specifier))] } };
    });
    const { byPackage, reads } = await loadExports({ packages: groups.map(({ asker }) => asker) }, this.project);
    this.reads.push(reads);
    for (const { own, asker } of groups) {
      for (const { specifier, importer, owner } of own) {
        const found = byPackage.get(asker)!.find((each) => each.specifier === specifier && each.typesFile);
        if (!found) continue;
        importer.targets.set(specifier, this.fileOf(found));
        this.load(this.fileOf(found), owner);
      }
    }
  }

  private exportOf(file: string, name: string, declared = name): Export {
    return { name, declared, id: `${path.relative(this.root, file)}#${declared}` };
  }

  private exportsOf(file: string): Map<string, Export> {
    const known = this.exportsByFile.get(file);
    if (known) return known;
    const found = new Map<string, Export>();
    this.exportsByFile.set(file, found);
    const module = this.modules.get(file);
    if (!module) return found;
    const origins = [...module.exports].map(([name, local]) => ({
      name,
      origin: typeof local === 'string' ? (module.imports.get(local) ?? local) : local,
    }));
    // What needs no other file comes first, for the files that import this one in a circle.
    for (const { name, origin } of origins)
      found.set(name, this.exportOf(file, name, typeof origin === 'string' ? origin : name));
    for (const target of module.stars.flatMap((specifier) => module.targets.get(specifier) ?? [])) {
      for (const [name, each] of this.exportsOf(target))
        if (name !== 'default' && !found.has(name)) found.set(name, each);
    }
    for (const { name, origin } of origins) {
      const target = typeof origin !== 'string' && module.targets.get(origin.specifier);
      if (!target) continue;
      const real = origin.name === '*' ? this.namespaceOf(target) : this.exportsOf(target).get(origin.name);
      if (real) found.set(name, { ...real, name });
    }
    return found;
  }

  /** A module that is exported as a whole is declared as an object, under the name of its file. */
  private namespaceOf(file: string): Export {
    const name = `*${path.relative(this.root, file)}`;
    const members = [...this.exportsOf(file).values()].map((each): Declaration => ({
      name: each.name,
      type: { kind: 'reference', name: each.declared, parts: [] },
      text: each.name,
      start: 0,
    }));
    const module = this.modules.get(file);
    const isOpen = !module || module.stars.some((specifier) => !module.targets.has(specifier));
    this.namespaces.set(name, { name, type: { kind: 'object', members, isOpen }, text: 'namespace', start: 0 });
    return this.exportOf(file, name);
  }
}
