// The state that a compiler worker keeps between jobs.
import { createRequire } from 'node:module';
import path from 'node:path';
import type ts from 'typescript';
import { isInstalled, toPosix } from '../../base/paths.js';
import type { Snapshot } from '../cache/fingerprint.js';
import { Disk } from './disk.js';
import type { Frontend } from './frontend.js';
import { ownCompiler, type Installation } from './locate.js';

export type TypeScript = typeof ts;

/** The project's part in every sample's options. */
export interface ProjectSettings {
  root: string;
  tsconfig: string | undefined;
  compilerOptions: Record<string, unknown>;
}

/** A value, and the files that were read to compute it. */
export interface Traced<T> {
  value: T;
  snapshot: Snapshot;
}

/** What a worker keeps between jobs: the compiler, and all that it has parsed and resolved. */
export class CompilerWorkspace {
  readonly frontend: Frontend;
  readonly root: string;
  /** The classic compiler's. */
  readonly libDirectory: string;
  readonly disk = new Disk();
  /** Real files that the classic compiler has parsed, by path and by the options that affect parsing. */
  readonly sourceFiles = new Map<string, ts.SourceFile>();
  private readonly memos = new Map<string, Traced<unknown>>();
  private readonly interned = new Map<string, string>();
  private classic: TypeScript | undefined;

  constructor(
    /** The compiler that checks. */
    readonly compiler: Installation,
    readonly settings: ProjectSettings,
    createFrontend: (workspace: CompilerWorkspace) => Frontend,
  ) {
    this.root = toPosix(settings.root);
    this.libDirectory = toPosix(path.join((compiler.kind === 'classic' ? compiler : ownCompiler()).directory, 'lib/'));
    this.frontend = createFrontend(this);
  }

  /** The classic compiler: the one that checks, or our own beside a native one. It loads at its first use. */
  get ts(): TypeScript {
    return (this.classic ??= createRequire(import.meta.url)(`${this.libDirectory}typescript.js`) as TypeScript);
  }

  /** Does some work on the disk once, until a file changes. */
  memo<T>(key: string, work: () => T): Traced<T> {
    let traced = this.memos.get(key) as Traced<T> | undefined;
    if (!traced) this.memos.set(key, (traced = this.trace(work)));
    return traced;
  }

  /** `memo` for a part of some traced work, which depends on all that the part looked at. */
  recall<T>(key: string, work: () => T): T {
    const { value, snapshot } = this.memo(key, work);
    this.disk.replay(snapshot);
    return value;
  }

  trace<T>(work: () => T): Traced<T> {
    const snapshot: Snapshot = {};
    return { value: this.disk.record(snapshot, work), snapshot };
  }

  /** A short name for a long key. */
  intern(key: string): string {
    if (!this.interned.has(key)) this.interned.set(key, String(this.interned.size));
    return this.interned.get(key)!;
  }

  /** Drops whatever a change on the disk has outdated, and says whether there was a change. */
  refresh(): boolean {
    const changed = this.disk.refresh();
    if (changed.length === 0) return false;
    this.memos.clear();
    // A parsed file remembers the docs that it inherits from others, so its neighbours go with a changed file.
    const packagesChanged = changed.some(isInstalled);
    for (const [key, { fileName }] of this.sourceFiles) {
      if (!this.isLib(fileName) && (packagesChanged || !isInstalled(fileName))) this.sourceFiles.delete(key);
    }
    return true;
  }

  /** The classic compiler's own declaration files, which its version stands for. */
  isLib(file: string): boolean {
    return file.startsWith(this.libDirectory) && file.startsWith('lib.', this.libDirectory.length);
  }
}
