// Builds the import graph that decides which samples can share a program.
import path from 'node:path/posix';
import type ts from 'typescript';
import { isAbsolute, isInstalled, toPosix } from '../../../base/paths.js';
import type { Snapshot } from '../../cache/fingerprint.js';
import { OPTIONS, type Edge, type ParsedProgram, type ProgramSource } from '../frontend.js';
import type { ProjectFault } from '../types.js';
import type { CompilerWorkspace } from '../workspace.js';
import { copiesNeeded } from './copies.js';
import { hasSampleMark } from './layout.js';
import { programSourceOf } from './program-source.js';
import { touchesGlobals } from './reach.js';
import { findMissingReexports, reexportFault, type MissingReexport, type OpenImport } from './reexports.js';
import { findUpward } from './tsconfig.js';
import type { Batch, Copies, Unit } from './types.js';
import { freeNamesOf, incompleteTypes, isDeclaredIn, type ExternalReference } from './untyped.js';

/** Everything that some files import, directly or not. */
export interface ImportClosure {
  names: string[];
  /** Their syntax, but for declaration files of packages where it is not at hand. */
  files: ts.SourceFile[];
  /** Those of `names` that declare globals or bring in a library, in the order of their import. */
  globals: string[];
  snapshot: Snapshot;
}

/** The import graph of a batch. Files are parsed and resolved, and nothing is checked. */
export class ImportGraph {
  /** What the options and the project's ambient files bring in. */
  readonly base: ImportClosure;
  readonly copies: Copies;
  /** False if the program has a file that no known import leads to, since any sample may have brought that in. */
  readonly isComplete: boolean;
  private readonly source: ProgramSource;
  private readonly program: ParsedProgram;
  private readonly edges: Map<string, Edge[]>;
  private readonly closures = new Map<string, ImportClosure>();
  private readonly unmetNeeds = new Map<ImportClosure, [ts.SourceFile, ExternalReference][]>();
  private readonly missingReexports = new Map<string, MissingReexport[]>();
  private readonly ownSnapshots = new Map<string, Snapshot>();

  /** `withLibs: false` saves parsing the compiler's libraries, where their names are not needed. */
  constructor(
    private readonly workspace: CompilerWorkspace,
    private readonly batch: Batch,
    withLibs: boolean,
  ) {
    this.source = programSourceOf(batch);
    this.program = workspace.frontend.parseProgram(this.source, withLibs);
    const { fileNames, snapshot } = this.program;
    this.edges = new Map([OPTIONS, ...fileNames].map((file) => [file, this.findEdges(file)]));

    const roots = [OPTIONS, ...this.source.rootNames];
    const reached = new Set(roots);
    for (const file of reached) for (const { to } of this.edgesFrom(file)) if (to) reached.add(to);
    const unexplained = [...fileNames].filter((file) => !reached.has(file));
    this.edgesFrom(OPTIONS).push(...unexplained.map((to) => ({ specifier: to, to, followsLinks: true, snapshot: {} })));
    // TypeScript 7.1 does not tell which files replace its libraries.
    this.isComplete = unexplained.length === 0 || batch.options.libReplacement === true;

    this.copies = workspace.compiler.kind === 'native' ? copiesNeeded(roots, this.edges) : 'none';
    this.base = this.walk(OPTIONS);
    Object.assign(this.base.snapshot, snapshot);
  }

  get libs(): ts.SourceFile[] {
    return this.program.libs();
  }

  get missingTypes(): string[] {
    const missing = this.edgesFrom(OPTIONS).filter(
      ({ to, specifier }) => !to && !specifier.startsWith('@typescript/lib-'),
    );
    return missing.map(({ specifier }) => specifier);
  }

  /** The sample's own files that are part of the program. */
  filesOf(unit: Unit): ts.SourceFile[] {
    return this.syntaxOf(unit.layout.paths);
  }

  syntaxOf(files: string[]): ts.SourceFile[] {
    return files.flatMap((file) => this.program.syntaxOf(file) ?? []);
  }

  edgesOf(unit: Unit): Edge[] {
    return unit.layout.paths.flatMap((file) => this.edgesFrom(file));
  }

  /** One closure for each real file that the sample imports. Samples with the same import share its closure. */
  importsOf(unit: Unit): ImportClosure[] {
    const targets = this.edgesOf(unit).flatMap(({ to }) => (to && !unit.layout.paths.includes(to) ? [to] : []));
    return [...new Set(targets)].map((target) => {
      if (!this.closures.has(target)) this.closures.set(target, this.walk(target));
      return this.closures.get(target)!;
    });
  }

  /** The duplicated package files that the sample imports, in the order in which its own program would load them. */
  duplicatesOf(unit: Unit): string[] {
    const { duplicates } = this.program;
    if (duplicates.size === 0) return [];
    return [...new Set(this.importsOf(unit).flatMap(({ names }) => names.filter((name) => duplicates.has(name))))];
  }

  /** All that the sample's program is made from. */
  snapshotsOf(unit: Unit): Snapshot[] {
    const own = [
      ...this.edgesOf(unit).map((edge) => edge.snapshot),
      ...unit.layout.paths.map((file) => this.packageScope(path.dirname(file))),
    ];
    return [this.base.snapshot, ...own, ...this.importsOf(unit).map((closure) => closure.snapshot)];
  }

  /** The specifier and the file of each of the sample's imports that leads to a real file with types. */
  typedImportsOf(unit: Unit): [string, string][] {
    return this.edgesOf(unit).flatMap(({ specifier, to }): [string, string][] =>
      this.hasTypes(to) && !unit.layout.paths.includes(to) ? [[specifier, to]] : [],
    );
  }

  /** What the sample's imports pass on from modules that have no types, such as a peer that is not installed. */
  missingReexportsOf(unit: Unit): { faults: ProjectFault[]; openImports: OpenImport[] } {
    const { workspace } = this;
    const follow = (file: string, specifier: string): string | undefined =>
      this.edgesFrom(file).find((edge) => edge.specifier === specifier && this.hasTypes(edge.to))?.to;
    const found = this.typedImportsOf(unit).flatMap(([specifier, file]) => {
      if (!this.missingReexports.has(file))
        this.missingReexports.set(file, findMissingReexports(file, workspace.disk, follow));
      return this.missingReexports.get(file)!.map((missing) => ({ specifier, file, missing }));
    });
    if (found.length === 0) return { faults: [], openImports: [] };
    const closures = [this.base, ...this.importsOf(unit)];
    const globals = this.syntaxOf([...unit.layout.paths, ...closures.flatMap((closure) => closure.globals)]);
    const words = new Set(unit.request.files.flatMap(({ text }) => text.split(/[^\w$]+/)));
    const relevant = found.filter(
      ({ missing: { module, names } }) =>
        (names?.some((name) => words.has(name)) ?? true) &&
        !isDeclaredIn(workspace.frontend.syntax, globals, { kind: 'module', text: module, start: 0 }),
    );
    return {
      // In the project's own files, `untypedOf` finds it.
      faults: relevant.flatMap(({ missing }) =>
        isInstalled(missing.file) ? reexportFault(workspace.root, missing) : [],
      ),
      openImports: relevant.flatMap(({ specifier, file, missing }) =>
        missing.names ? [] : { specifier, file, missing: missing.module },
      ),
    };
  }

  private hasTypes(file: string | undefined): file is string {
    return file !== undefined && (this.program.fileNames.has(file) || this.program.duplicates.has(file));
  }

  /** Where the project files in the sample's program use a module or a name that nothing declares. */
  untypedOf(unit: Unit): ProjectFault[] {
    const { workspace } = this;
    const closures = [this.base, ...this.importsOf(unit)];
    const unmet = closures
      .flatMap((closure) => this.unmetNeedsOf(closure))
      .filter(([file]) => !unit.layout.paths.includes(file.fileName));
    if (unmet.length === 0) return [];
    const globals = this.withLibs([...unit.layout.paths, ...closures.flatMap((closure) => closure.globals)]);
    // A missing name or module is one cause, however many files use it.
    const causes = new Map<string, ProjectFault[]>();
    for (const [file, need] of unmet) {
      const key = need.text.startsWith('.') ? path.join(file.fileName, '..', need.text) : need.text;
      if (causes.get(key)?.length || isDeclaredIn(workspace.frontend.syntax, globals, need)) continue;
      causes.set(key, incompleteTypes(workspace, file, need));
    }
    return [...causes.values()].flat();
  }

  private unmetNeedsOf(closure: ImportClosure): [ts.SourceFile, ExternalReference][] {
    if (this.unmetNeeds.has(closure)) return this.unmetNeeds.get(closure)!;
    const ts = this.workspace.frontend.syntax;
    const needs = closure.files
      .filter((file) => !isInstalled(file.fileName))
      .flatMap((file) => {
        const modules = this.edgesFrom(file.fileName).flatMap(({ specifier, to, start }): ExternalReference[] =>
          start === undefined || this.hasTypes(to) ? [] : [{ kind: 'module', text: specifier, start }],
        );
        return [...modules, ...freeNamesOf(ts, file)].map((need): [ts.SourceFile, ExternalReference] => [file, need]);
      });
    const globals = needs.length > 0 ? this.withLibs([...this.base.globals, ...closure.globals]) : [];
    const unmet = needs.filter(([, need]) => !isDeclaredIn(ts, globals, need));
    this.unmetNeeds.set(closure, unmet);
    return unmet;
  }

  /** Adds the libraries of the options and of these files. The program may have none, or those of other samples too. */
  private withLibs(files: string[]): ts.SourceFile[] {
    const { options } = this.batch;
    const all = new Set(this.syntaxOf(files));
    const add = (name: string | undefined): void => {
      const lib = this.program.readLib(name);
      if (lib) all.add(lib);
    };
    if (!options.noLib) (options.lib ?? [undefined]).forEach(add);
    for (const file of all)
      for (const { fileName } of file.libReferenceDirectives) add(`lib.${fileName.toLowerCase()}.d.ts`);
    return [...all];
  }

  private edgesFrom(file: string): Edge[] {
    return this.edges.get(file) ?? [];
  }

  private findEdges(file: string): Edge[] {
    const ambient = (file === OPTIONS ? this.batch.ambientFiles : []).map((to) => ({
      specifier: to,
      to,
      snapshot: {},
    }));
    const syntax = file === OPTIONS || this.program.scopeOf?.(file) ? undefined : this.program.syntaxOf(file);
    const references = (syntax?.referencedFiles ?? []).map(({ fileName, pos }): Edge => {
      const written = toPosix(fileName);
      const named = path.join(isAbsolute(written) ? '' : path.dirname(file), written);
      const candidates = path.extname(named) ? [named] : ['.ts', '.tsx', '.d.ts'].map((ending) => named + ending);
      const { value, snapshot } = this.workspace.trace(() => candidates.find(this.fileExists));
      return { specifier: fileName, to: value, start: pos, snapshot };
    });
    return [...ambient, ...references, ...(this.program.edges.get(file) ?? [])];
  }

  private walk(start: string): ImportClosure {
    const ts = this.workspace.frontend.syntax;
    const files: ts.SourceFile[] = [];
    const globals: string[] = [];
    const snapshots = new Set<Snapshot>();
    const seen = new Set<string>();
    for (const stack = [start]; stack.length > 0;) {
      const name = stack.pop()!;
      if (seen.has(name)) continue;
      seen.add(name);
      if (this.program.fileNames.has(name)) {
        const scope = this.program.scopeOf?.(name);
        const file = scope ? undefined : this.program.syntaxOf(name);
        if (file) files.push(file);
        if (file ? file.libReferenceDirectives.length > 0 || touchesGlobals(ts, file) : scope === 'global')
          globals.push(name);
        snapshots.add(this.contentOf(name)).add(this.packageScope(path.dirname(name)));
      }
      for (const { to, snapshot } of this.edgesFrom(name).toReversed()) {
        snapshots.add(snapshot);
        if (to) stack.push(to);
      }
    }
    const snapshot: Snapshot = {};
    for (const part of snapshots) for (const file in part) snapshot[file] = part[file]!;
    return { names: [...seen], files, globals, snapshot };
  }

  private readonly fileExists = (file: string): boolean =>
    this.source.virtualFiles.has(file) || (!hasSampleMark(file) && this.workspace.disk.fileExists(file));

  private contentOf(file: string): Snapshot {
    if (!this.ownSnapshots.has(file)) {
      this.ownSnapshots.set(file, this.workspace.trace(() => this.fileExists(file)).snapshot);
    }
    return this.ownSnapshots.get(file)!;
  }

  /** The search for the nearest package.json, which says whether a file is an ES module. */
  private packageScope(folder: string): Snapshot {
    if (hasSampleMark(folder)) return this.packageScope(path.dirname(folder));
    return this.workspace.memo(`scope ${folder}`, () => findUpward(this.workspace, folder, 'package.json')).snapshot;
  }
}
