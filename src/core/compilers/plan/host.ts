// The classic compiler's host for a batch of samples.
import path from 'node:path/posix';
import type ts from 'typescript';
import { OPTIONS, type Edge, type ProgramSource } from '../frontend.js';
import type { Traced, CompilerWorkspace } from '../workspace.js';
import { optionDeclarations } from './classic-settings.js';
import { hasSampleMark } from './layout.js';
import { forCheckingVersion } from './versioned-types.js';

const ALSO_AFFECT_RESOLUTION = [
  'allowJs',
  'preserveSymlinks',
  'pathsBasePath',
  'types',
  'outDir',
  'rootDir',
  'noDtsResolution',
];

/** Serves one batch's virtual files over the disk, shares parsed files with other batches, and notes each import. */
export class BatchHost {
  /** By importing file. */
  readonly edges = new Map<string, Edge[]>();
  readonly compilerHost: ts.CompilerHost;
  private readonly texts: ReadonlyMap<string, string>;
  private readonly folders = new Set<string>();
  private readonly parsed = new Map<string, ts.SourceFile>();
  private readonly parseKey: string;
  private readonly resolveKey: string;

  constructor(
    private readonly workspace: CompilerWorkspace,
    private readonly source: ProgramSource,
  ) {
    const { ts } = workspace;
    const { options } = source;
    this.texts = source.virtualFiles;
    for (const file of this.texts.keys()) {
      for (let folder = path.dirname(file); !this.folders.has(folder); folder = path.dirname(folder)) {
        this.folders.add(folder);
      }
    }
    this.parseKey = JSON.stringify(PARSE_OPTIONS.map((name) => options[name]));
    const resolving = optionDeclarations(ts).flatMap((option) => (option.affectsModuleResolution ? [option.name] : []));
    const names = [...resolving, ...ALSO_AFFECT_RESOLUTION].filter((name) => name !== 'moduleDetection');
    this.resolveKey = workspace.intern(JSON.stringify([source.currentDirectory, names.map((name) => options[name])]));
    this.compilerHost = this.createCompilerHost();
  }

  private createCompilerHost(): ts.CompilerHost {
    const { ts, disk, libDirectory } = this.workspace;
    const { currentDirectory, options } = this.source;
    const packageScopes = ts.createModuleResolutionCache(currentDirectory, (file) => file, options);
    const files: ts.ModuleResolutionHost = {
      fileExists: (file) => this.texts.has(file) || (!hasSampleMark(file) && disk.fileExists(file)),
      readFile: (file) => this.texts.get(file) ?? (hasSampleMark(file) ? undefined : disk.readFile(file)),
      directoryExists: (folder) =>
        (!hasSampleMark(folder) && disk.directoryExists(folder)) || this.folders.has(folder.replace(/\/$/, '')),
      getDirectories: (folder) => (hasSampleMark(folder) ? [] : disk.list(folder, 'directory')),
      realpath: (file) => (this.texts.has(file) || hasSampleMark(file) ? file : disk.realpath(file)),
      getCurrentDirectory: () => currentDirectory,
    };
    const resolving: ts.ModuleResolutionHost = {
      ...files,
      readFile: (manifest) => {
        const text = files.readFile(manifest);
        return text && forCheckingVersion(this.workspace, text);
      },
    };
    const resolveModule = (name: string, from: string, using: ts.CompilerOptions, mode: ts.ResolutionMode) =>
      ts.resolveModuleName(name, from, using, resolving, undefined, undefined, mode);

    const host: ts.CompilerHost = {
      ...files,
      getCurrentDirectory: () => currentDirectory,
      useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
      getCanonicalFileName: (file) => (ts.sys.useCaseSensitiveFileNames ? file : file.toLowerCase()),
      getNewLine: () => '\n',
      getDefaultLibFileName: (using) => libDirectory + ts.getDefaultLibFileName(using),
      writeFile: () => {},
      getSourceFile: (file, how) => this.sourceFile(file, how),
      getModuleResolutionCache: () => packageScopes,
      resolveModuleNameLiterals: (literals, from, _redirect, using, importer) =>
        literals.map((literal) => {
          const mode = ts.getModeForUsageLocation(importer, literal, using);
          const found = this.resolve(`import ${mode}`, literal.text, from, () =>
            resolveModule(literal.text, from, using, mode),
          );
          const { resolvedFileName: to, isExternalLibraryImport } = found.value.resolvedModule ?? {};
          const followsLinks = isExternalLibraryImport && !ts.isExternalModuleNameRelative(literal.text);
          // The compiler makes up some imports, such as that of the JSX runtime.
          const bindsNothing =
            literal.pos < 0 ||
            ts.isModuleDeclaration(literal.parent) ||
            (ts.isImportDeclaration(literal.parent) && !literal.parent.importClause);
          const start = bindsNothing ? undefined : literal.getStart(importer);
          this.link(from, { specifier: literal.text, to, start, followsLinks, snapshot: found.snapshot });
          return found.value;
        }),
      resolveTypeReferenceDirectiveReferences: (references, from, _redirect, using, importer) =>
        references.map((reference) => {
          const name = typeof reference === 'string' ? reference : reference.fileName;
          const mode = ts.getModeForFileReference(reference, importer?.impliedNodeFormat);
          const found = this.resolve(`types ${mode} ${!importer}`, name, from, () =>
            ts.resolveTypeReferenceDirective(name, from, using, resolving, undefined, undefined, mode),
          );
          const to = found.value.resolvedTypeReferenceDirective?.resolvedFileName;
          const start = typeof reference === 'string' ? undefined : reference.pos;
          this.link(importer ? from : OPTIONS, {
            specifier: name,
            to,
            start,
            followsLinks: true,
            snapshot: found.snapshot,
          });
          return found.value;
        }),
    };
    // Not in the public types: lets a package such as @typescript/lib-dom replace a library.
    const resolveLibrary = (name: string, from: string): ts.ResolvedModuleWithFailedLookupLocations => {
      const using = { moduleResolution: ts.ModuleResolutionKind.Node10 };
      const found = this.resolve('lib', name, from, () => resolveModule(name, from, using, undefined));
      const to = found.value.resolvedModule?.resolvedFileName;
      this.link(OPTIONS, { specifier: name, to, followsLinks: true, snapshot: found.snapshot });
      return found.value;
    };
    return Object.assign(host, { resolveLibrary });
  }

  private resolve<T>(kind: string, name: string, from: string, work: () => T): Traced<T> {
    const folder = from.slice(0, from.lastIndexOf('/'));
    if (this.source.shadowsRealFiles || hasSampleMark(folder)) return this.workspace.trace(work);
    return this.workspace.memo(`${this.resolveKey} ${kind} ${folder}\0${name}`, work);
  }

  private link(from: string, edge: Edge): void {
    const edges = this.edges.get(from);
    if (edges) edges.push(edge);
    else this.edges.set(from, [edge]);
  }

  private sourceFile(file: string, how: ts.ScriptTarget | ts.CreateSourceFileOptions): ts.SourceFile | undefined {
    const { ts, sourceFiles } = this.workspace;
    const cache = this.texts.has(file) ? this.parsed : sourceFiles;
    const format = typeof how === 'object' ? how.impliedNodeFormat : undefined;
    // A declaration file parses and binds alike under any options, so every program shares the libraries.
    const isDeclaration = /\.d\.[cm]?ts$/.test(file);
    const jsDocParsingMode = this.docsModeOf(isDeclaration);
    const key = `${file} ${format} ${jsDocParsingMode} ${isDeclaration ? '' : this.parseKey}`;
    let sourceFile = cache.get(key);
    if (!sourceFile) {
      const text = this.workspace.isLib(file) ? ts.sys.readFile(file) : this.compilerHost.readFile(file);
      if (text === undefined) return undefined;
      const parse = { ...(typeof how === 'object' ? how : { languageVersion: how }), jsDocParsingMode };
      sourceFile = ts.createLanguageServiceSourceFile(file, ts.ScriptSnapshot.fromString(text), parse, '', false);
      cache.set(key, sourceFile);
    }
    return sourceFile;
  }

  /** `undefined` parses every doc comment, which is all that TypeScript before 5.3 can do. */
  private docsModeOf(isDeclaration: boolean): ts.JSDocParsingMode | undefined {
    const { ts, compiler } = this.workspace;
    // The native compiler reads the doc comments itself.
    if (!('JSDocParsingMode' in ts) || (this.source.showsDocs && compiler.kind === 'classic')) return undefined;
    // A link in a comment counts as a use of a name, and unused names are errors only in source files.
    return isDeclaration ? ts.JSDocParsingMode.ParseForTypeInfo : ts.JSDocParsingMode.ParseForTypeErrors;
  }
}

/** The options that change how a source file is parsed or bound, in any supported version. */
const PARSE_OPTIONS = `target module moduleResolution moduleDetection jsx jsxImportSource importHelpers isolatedModules
  verbatimModuleSyntax strict alwaysStrict noFallthroughCasesInSwitch allowUnusedLabels allowUnreachableCode
  preserveConstEnums`.split(/\s+/);
