// The process behind TypeScript 7.1's API, and the programs that are open in it.
import type { ChildProcess } from 'node:child_process';
import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import path from 'node:path/posix';
import type { SourceFile } from 'typescript-7.1/ast';
import type { FileSystemCallbacks } from 'typescript-7.1/fs';
import type { API, Program, Snapshot as ApiSnapshot } from 'typescript-7.1/sync';
import { isInstalled } from '../../../../base/paths.js';
import type { Snapshot } from '../../../cache/fingerprint.js';
import type { FolderListing, ProgramSource } from '../../frontend.js';
import { hasSampleMark } from '../../plan/layout.js';
import type { CompilerWorkspace } from '../../workspace.js';
import type { ProcessListener } from '../native/command.js';
import type { Library } from './library.js';
import { toApiOptions } from './options.js';

export interface OpenProgram {
  program: Program;
  fileNames: readonly string[];
  /** All that the compiler looked for to make it. */
  lookups: Snapshot;
  /** What holds it in the process. */
  holder: ApiSnapshot;
}

interface Running {
  api: API;
  child: ChildProcess;
  /** The least recently used comes first. */
  programs: Map<string, OpenProgram>;
  /** Each of these builds on the one before. New programs build on the last, and so share its parsed files. */
  bases: ApiSnapshot[];
  filesInBases: Set<string>;
  /** What the bases answer for, so that the compiler no longer asks: package.json files, and paths that are missing. */
  settled: Snapshot;
}

/** A batch, one of its samples that is checked again alone, and the program that planned the batch. */
const MAX_OPEN_PROGRAMS = 3;
/** A program that is the first to parse this many files stays open, so that others need not parse them again. */
const FILES_WORTH_KEEPING = 25;
/** Each question blocks both processes, and the imports of Node's types alone raise 500 in every program. */
const MISSING_PATHS_WORTH_TELLING = 25;
const USER_PREFERENCES = { includeCompletionsForModuleExports: false };
const EMPTY_FOLDER: FolderListing = { files: [], directories: [] };

/** The compiler asks about each path that it needs, so `Disk` records them. The process starts at its first use. */
export class Connection {
  /** Both are known after the first program. */
  executable: string | undefined;
  libDirectory: string | undefined;
  private running: Running | undefined;
  private list: ((folder: string) => FolderListing) | undefined;
  private readonly keys = new WeakMap<ProgramSource, string>();

  constructor(
    readonly library: Library,
    readonly workspace: CompilerWorkspace,
    private readonly onProcess: ProcessListener,
  ) {}

  get api(): API {
    return this.start().api;
  }

  isLib(file: string): boolean {
    return this.libDirectory !== undefined && file.startsWith(`${this.libDirectory}lib.`);
  }

  /** Does some work in which folders hold what `list` says. */
  withListings<T>(work: (api: API) => T, list: (folder: string) => FolderListing = () => EMPTY_FOLDER): T {
    this.list = list;
    try {
      return work(this.api);
    } finally {
      this.list = undefined;
    }
  }

  /** The syntax of a file outside any program. Without a text, it is read from the disk. */
  parse(file: string, text?: string): SourceFile {
    const lease = text === undefined ? this.api.createSourceFileFromFile(file) : this.api.createSourceFile(file, text);
    lease.dispose();
    return lease.sourceFile;
  }

  /** It stays valid until a few others have been asked for. */
  programOf(source: ProgramSource): OpenProgram {
    const { programs, bases } = this.start();
    const key = this.keyOf(source);
    const open = programs.get(key) ?? this.createProgram(source);
    programs.delete(key);
    programs.set(key, open);
    for (const [oldKey, { holder }] of [...programs].slice(0, -MAX_OPEN_PROGRAMS)) {
      programs.delete(oldKey);
      if (!bases.includes(holder)) holder.dispose();
    }
    return open;
  }

  /** It has nothing to save, and may be too busy to hear a request to end. */
  close(): void {
    const { running } = this;
    this.running = undefined;
    running?.child.kill('SIGKILL');
    try {
      running?.api.close();
    } catch {
      // It could not release its programs, and has closed its pipes all the same.
    }
  }

  private keyOf(source: ProgramSource): string {
    if (!this.keys.has(source)) {
      // Unless it hides files, a virtual file's name has its sample's number.
      this.keys.set(
        source,
        JSON.stringify({ ...source, virtualFiles: source.shadowsRealFiles && [...source.virtualFiles] }),
      );
    }
    return this.keys.get(source)!;
  }

  private createProgram({
    rootNames,
    virtualFiles,
    shadowsRealFiles,
    options,
    currentDirectory,
  }: ProgramSource): OpenProgram {
    const { api, bases, filesInBases, settled } = this.start();
    const contradictsBases = (file: string): boolean => filesInBases.has(file) || isInstalled(file);
    const base = shadowsRealFiles && [...virtualFiles.keys()].some(contradictsBases) ? undefined : bases.at(-1);
    const { value: holder, snapshot: asked } = this.workspace.trace(() => {
      const changes = {
        fileSystem: this.library.fs.createFileSystemLayer([...virtualFiles]),
        createPrograms: [{ rootFiles: rootNames, compilerOptions: toApiOptions(options, currentDirectory) }],
      };
      return base ? base.update(changes) : api.createSnapshot({ ...changes, userPreferences: USER_PREFERENCES });
    });
    const lookups = base ? { ...settled, ...asked } : asked;
    const program = holder.operation.createdPrograms[0]!;
    const fileNames = program.getSourceFileNames();
    this.libDirectory ??= `${path.dirname(fileNames[0]!)}/`;

    const added = fileNames.filter((file) => !filesInBases.has(file) && !virtualFiles.has(file));
    if (!shadowsRealFiles && added.length >= FILES_WORTH_KEEPING) {
      bases.push(holder);
      for (const file of added) filesInBases.add(file);
      for (const file in asked) if (path.basename(file) === 'package.json' && asked[file]) settled[file] = asked[file];
    }
    if (!shadowsRealFiles) this.tellMissingPaths(asked);
    return { program, fileNames, lookups, holder };
  }

  /** Only those among the installed packages, since every later program then counts as having looked for them. */
  private tellMissingPaths(asked: Snapshot): void {
    const { bases, settled } = this.start();
    const removedPaths = Object.keys(asked).filter((file) => !asked[file] && isInstalled(`${file}/`));
    if (removedPaths.length < MISSING_PATHS_WORTH_TELLING || bases.length === 0) return;
    bases.push(bases.at(-1)!.update({ fileSystem: this.library.fs.createFileSystemLayer([], { removedPaths }) }));
    for (const file of removedPaths) settled[file] = asked[file]!;
  }

  private start(): Running {
    if (this.running) return this.running;
    // The API does not show its process, whose id is needed to end it when it hangs.
    const started: ChildProcess[] = [];
    const onSpawn = (message: unknown): void => void started.push((message as { process: ChildProcess }).process);
    subscribe('child_process', onSpawn);
    let api: API;
    try {
      api = new this.library.sync.API({ cwd: this.workspace.root, fs: this.callbacks() });
    } finally {
      unsubscribe('child_process', onSpawn);
    }
    const [child] = started;
    if (child?.pid === undefined) throw new Error('Its API started no process.');
    const { pid } = child;
    this.executable = child.spawnfile;
    this.onProcess(pid, true);
    child.on('exit', () => {
      this.onProcess(pid, false);
      // It may die between jobs, which is no fault of the next sample's.
      if (this.running?.child === child) this.close();
    });
    return (this.running = { api, child, programs: new Map(), bases: [], filesInBases: new Set(), settled: {} });
  }

  private callbacks(): FileSystemCallbacks {
    const { disk } = this.workspace;
    const { serverFS } = this.library.fs;
    return {
      fileExists: (file) => !hasSampleMark(file) && disk.fileExists(file),
      directoryExists: (folder) => !hasSampleMark(folder) && disk.directoryExists(folder),
      readFile: (file) => {
        // The compiler's version stands for its libraries.
        if (this.libDirectory === undefined || this.isLib(file)) return serverFS.useOS;
        // The fingerprint is taken before the file is read, so an edit in between is seen by the next run.
        return !hasSampleMark(file) && disk.fileExists(file) ? serverFS.useOS : undefined;
      },
      getAccessibleEntries: (folder) => {
        if (this.list) return { ...this.list(folder), symlinks: undefined };
        if (!hasSampleMark(folder)) disk.recordListing(folder);
        return serverFS.useOS;
      },
      // A path's fingerprint already says where it leads, if it is a link.
      realpath: serverFS.useOS,
      stat: serverFS.useOS,
      writeFile: serverFS.noop,
      removeFile: serverFS.noop,
    };
  }
}
