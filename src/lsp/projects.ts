// Which project a document belongs to, and the engine of each.
import fs from 'node:fs';
import path from 'node:path';
import { MessageType, ShowMessageNotification, type Connection } from 'vscode-languageserver';
import { isWithin, relativeTo } from '../base/paths.js';
import { messageOf, UsageError } from '../base/problem.js';
import { CONFIG_FILES } from '../config/load.js';
import type { Config } from '../config/schema.js';
import { Background } from '../core/cache/background.js';
import { selector } from '../core/documents/files/find.js';
import { realPathOf, repositoryOf } from '../core/documents/files/repository.js';
import { createEngine } from '../engine/engine.js';
import type { Engine } from '../engine/types.js';
import { pathOf } from './texts/files.js';

/** Gives the options of the project in a folder, and the files, present or not, that decide them. */
export interface ConfigSource {
  load(root: string): Promise<Config>;
  filesOf(root: string): string[];
}

/** Milliseconds for which a project with no open document keeps its compiler. Editors close a page to show the next. */
const IDLE_TIME = 60_000;

export class Projects {
  private readonly folders = new Set<string>();
  private readonly byRoot = new Map<string, Project>();
  private idleTimer: NodeJS.Timeout | undefined;

  constructor(
    private readonly config: ConfigSource,
    private readonly connection: Connection,
    private readonly checkAgain: () => void,
  ) {}

  changeFolders({ added, removed }: Record<'added' | 'removed', { uri: string }[]>): void {
    const pathsOf = (folders: { uri: string }[]): string[] =>
      folders.flatMap(({ uri }) => pathOf(uri) ?? []).map(realPathOf);
    for (const folder of pathsOf(removed)) this.folders.delete(folder);
    for (const folder of pathsOf(added)) this.folders.add(folder);
  }

  /** A document outside the workspace has none: its config file is code that the user has not chosen to run. */
  of(file: string): Project | undefined {
    const root = this.rootOf(file);
    if (root === undefined || relativeTo(root, file).split('/').includes('node_modules')) return undefined;
    if (!this.byRoot.has(root)) this.byRoot.set(root, new Project(root, this.config, this.connection, this.checkAgain));
    return this.byRoot.get(root);
  }

  /** The files that decide a document's project and its options. */
  settingsFilesOf(file: string): string[] {
    const baseline = this.of(file)?.baselineFile ?? [];
    return [...this.possibleRootsOf(file).flatMap((root) => this.config.filesOf(root)), baseline].flat();
  }

  /** In a while, closes the projects that `inUse` does not give. */
  closeUnused(inUse: () => (Project | undefined)[]): void {
    clearTimeout(this.idleTimer);
    const close = (): void => {
      const used = inUse();
      for (const [root, project] of this.byRoot) {
        if (used.includes(project)) continue;
        this.byRoot.delete(root);
        void project.close();
      }
    };
    this.idleTimer = setTimeout(close, IDLE_TIME).unref();
  }

  async close(): Promise<void> {
    await Promise.all([...this.byRoot.values()].map((project) => project.close()));
  }

  /** The nearest folder with a config file, or else the workspace folder, where the user would run `check`. */
  private rootOf(file: string): string | undefined {
    const hasConfig = (folder: string): boolean => CONFIG_FILES.some((name) => fs.existsSync(path.join(folder, name)));
    return this.possibleRootsOf(file).find(hasConfig) ?? this.folderOf(file);
  }

  /** From the document's folder up to the top of its workspace folder or of that one's repository. */
  private possibleRootsOf(file: string): string[] {
    const folder = this.folderOf(file);
    if (folder === undefined) return [];
    const top = repositoryOf(folder) ?? folder;
    const roots = [path.dirname(file)];
    while (roots.at(-1)!.length > top.length) roots.push(path.dirname(roots.at(-1)!));
    return roots;
  }

  private folderOf(file: string): string | undefined {
    if (this.folders.size === 0) return repositoryOf(path.dirname(file)) ?? path.dirname(file);
    return [...this.folders].filter((folder) => isWithin(folder, file)).sort((a, b) => b.length - a.length)[0];
  }
}

export class Project {
  private engine: Engine | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  private isClosed = false;
  /** By topic, what the user was last told. Every key would otherwise say it again. */
  private readonly told = new Map<string, string>();

  constructor(
    private readonly root: string,
    private readonly config: ConfigSource,
    private readonly connection: Connection,
    private readonly checkAgain: () => void,
  ) {}

  /** A check that fails on a damaged baseline does not say that it read it. */
  get baselineFile(): string | undefined {
    const baseline = this.engine?.config.baseline;
    return baseline && path.resolve(this.root, baseline);
  }

  /**
   * Does some work for a document, in its turn, with an engine for the options as they are now. Gives `undefined` if the
   * options leave the document out, if the work was cancelled, or if it failed, which the user is told.
   */
  use<T>(file: string, signal: AbortSignal, work: (engine: Engine) => Promise<T>): Promise<T | undefined> {
    const attempt = async (): Promise<T | undefined> => {
      if (signal.aborted || this.isClosed) return undefined;
      try {
        const engine = await this.currentEngine();
        const result = selector(engine.config)(file) ? await work(engine) : undefined;
        this.tell('compiler', engine.compilerNotices.join('\n'), MessageType.Warning);
        if (result !== undefined) this.tell('check', '');
        return result;
      } catch (error) {
        if (!signal.aborted && !this.isClosed) this.reportFailure(error);
        return undefined;
      }
    };
    const result = this.queue.then(attempt);
    this.queue = result;
    return result;
  }

  /** Shows a message unless it is the last one on its topic. An empty one says that the trouble is over. */
  tell(topic: string, text: string, type: MessageType = MessageType.Error): void {
    if (text === (this.told.get(topic) ?? '')) return;
    this.told.set(topic, text);
    if (!text) return;
    const message = `code-samples, in ${path.basename(this.root)}: ${text}`;
    if (type === MessageType.Log) this.connection.console.log(message);
    else void this.connection.sendNotification(ShowMessageNotification.type, { type, message });
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await this.engine?.close();
  }

  private async currentEngine(): Promise<Engine> {
    const config: Config = { ...(await this.config.load(this.root)), run: false, isReadOnly: true };
    if (this.engine && JSON.stringify(config) === JSON.stringify(this.engine.config)) return this.engine;
    const outdated = this.engine;
    this.engine = undefined;
    await outdated?.close();
    return (this.engine = createEngine(config, new Background(config, this.checkAgain)));
  }

  private reportFailure(error: unknown): void {
    const isUsage = error instanceof UsageError;
    if (!isUsage) this.connection.console.error((error as Error).stack ?? messageOf(error));
    this.tell('check', `${isUsage ? '' : 'The check crashed. '}${messageOf(error)}`);
  }
}
