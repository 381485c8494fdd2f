import fs from 'node:fs';
import path from 'node:path';
import { distPath, relativeTo, toPosix } from '../../base/paths.js';
import { hash, fingerprintPath, type PathState, type Snapshot } from './fingerprint.js';
import { mergeReads, readsOf } from './reads.js';
import { RecentEntries } from './recent.js';
import { Store } from './store.js';
import type { Cache, Computed, Reads, Remembered } from './types.js';

/** A value, and what the files looked like when it was made. Many values share one snapshot. */
export interface CacheEntry<T> {
  value: T;
  snapshots: Snapshot[];
}

/**
 * Results that hold for as long as all that they read is unchanged. It works in passes: within one, each path is
 * looked at once. Paths are stored relative to the root, so the folder can move to another checkout.
 */
export class ResultCache implements Cache {
  /** The number of the current pass. */
  pass = 0;
  private readonly store: Store | undefined;
  private readonly pnpState: string[];
  private salt = '';
  private passStart = 0;
  private pathStates = new Map<string, PathState>();
  private earlierPathStates = new Map<string, PathState>();
  private readonly entries = new RecentEntries<CacheEntry<unknown>>();
  /** Edit after edit reads the same files. One object for equal snapshots is held once, and compared once a pass. */
  private readonly sharedSnapshots = new Map<string, WeakRef<Snapshot>>();
  private readonly sharedFormOf = new WeakMap<Snapshot, Snapshot>();
  private snapshots = new Map<string, Snapshot | undefined>();
  private snapshotIds = new WeakMap<Snapshot, string>();
  private freshness = new WeakMap<Snapshot, boolean>();
  /** Those of the entries that this pass has used or made. */
  private snapshotsInPass = new Set<Snapshot>();
  private hasTransientResult = false;
  private readonly relativePaths = new Map<string, string>();
  private readonly absolutePaths = new Map<string, string>();

  constructor(
    private readonly root: string,
    private readonly directory: string | false,
    private readonly isReadOnly = false,
  ) {
    this.store = directory === false ? undefined : new Store(path.resolve(root, directory), isReadOnly);
    this.pnpState = pnpState(root);
    this.startPass();
  }

  /** Whether there are no results on disk from earlier runs. */
  get isEmpty(): boolean {
    return this.directory === false || !fs.existsSync(path.resolve(this.root, this.directory));
  }

  /** Starts a pass, in which every file is checked for changes again. */
  startPass(): void {
    this.salt = JSON.stringify([
      fs.readFileSync(distPath('build-id'), 'utf8'),
      configsAboveRoot(this.root),
      this.pnpState,
    ]);
    this.pass++;
    this.passStart = Date.now();
    [this.earlierPathStates, this.pathStates] = [this.pathStates, new Map()];
    this.entries.startPass();
    for (const [id, snapshot] of this.sharedSnapshots) if (!snapshot.deref()) this.sharedSnapshots.delete(id);
    this.snapshots = new Map();
    this.snapshotIds = new WeakMap();
    this.freshness = new WeakMap();
    this.snapshotsInPass = new Set();
    this.hasTransientResult = false;
    if (this.store) this.store.fault = undefined;
  }

  /** Prunes the folder, and returns what the user should know of it. */
  endPass(): string[] {
    this.store?.prune();
    if (!this.store?.fault) return [];
    return [
      `The cache in ${this.directory} could not be written (${this.store.fault}). The results are right, but the ` +
        'next run will be no faster. Make the folder writable, free some space, or set the "cacheDir" option.',
    ];
  }

  idOf(kind: string, key: unknown): string {
    return hash(this.salt + JSON.stringify([kind, key]));
  }

  get<T>(kind: string, id: string): CacheEntry<T> | undefined {
    const remembered = this.entries.get(id);
    // Another run may have stored a newer result than the one in memory.
    const entry = remembered && this.isFresh(remembered) ? remembered : this.load(kind, id);
    if (!entry || !this.isFresh(entry)) return undefined;
    this.entries.use(id, entry);
    for (const snapshot of entry.snapshots) this.snapshotsInPass.add(snapshot);
    return entry as CacheEntry<T>;
  }

  set<T>(kind: string, id: string, { value, snapshots }: CacheEntry<T>): void {
    this.entries.use(id, { value, snapshots: snapshots.map((each) => this.share(each)) });
    for (const snapshot of snapshots) this.snapshotsInPass.add(snapshot);
    if (!this.isReadOnly) this.store?.write(kind, id, { value, snapshots: snapshots.map((each) => this.save(each)) });
  }

  markTransient(): void {
    this.hasTransientResult = true;
  }

  /** Stores a value that was made from all entries of this pass and from `reads`, unless some result was transient. */
  setForPass<T>(kind: string, id: string, value: T, reads: Reads[]): void {
    if (this.hasTransientResult || this.directory === false) return;
    const snapshots = [...this.snapshotsInPass];
    const folder = path.resolve(this.root, this.directory);
    // Time limits read /proc. The cache's own files change no result.
    const isInput = (file: string): boolean =>
      !file.startsWith('/proc/') && !(file + path.sep).startsWith(folder + path.sep);
    const { files, directories } = mergeReads([...reads, readsOf(snapshots)]);
    const snapshot = this.snapshotOf({ files: files.filter(isInput), directories: directories.filter(isInput) });
    if (snapshot && this.isFresh({ value, snapshots })) this.set(kind, id, { value, snapshots: [snapshot] });
  }

  async remember<T>(kind: string, key: unknown, compute: () => Promise<Computed<T>>): Promise<Remembered<T>> {
    const id = this.idOf(kind, key);
    const entry = this.get<T>(kind, id);
    if (entry) return { value: entry.value, cached: true, reads: readsOf(entry.snapshots) };

    const { value, reads, transient } = await compute();
    const snapshot = transient ? undefined : this.snapshotOf(reads);
    if (snapshot) this.set(kind, id, { value, snapshots: Object.keys(snapshot).length > 0 ? [snapshot] : [] });
    else this.markTransient();
    return { value, cached: false, reads };
  }

  /** `undefined` if a file has changed during this pass, since it may have been read in either state. */
  private snapshotOf(reads: Reads): Snapshot | undefined {
    const paths = [...reads.files.map(toPosix), ...reads.directories.map((each) => `${toPosix(each)}/`)];
    paths.push(...this.linksAbove(paths));
    if (!paths.every((file) => this.isUnchangedInPass(file))) return undefined;
    return Object.fromEntries(paths.map((file) => [file, this.stateOf(file).fingerprint]));
  }

  /** It looks again, as the path may have changed since this pass first saw it. */
  private isUnchangedInPass(file: string): boolean {
    const seen = this.pathStates.get(file);
    const now = seen ? fingerprintPath(file, seen) : this.stateOf(file);
    return now.fingerprint === (seen ?? now).fingerprint && now.changedAt <= this.passStart + 1;
  }

  /** The symlinked folders above some paths. Retargeting one changes what a file's imports resolve to. */
  private linksAbove(paths: string[]): string[] {
    const root = `${toPosix(this.root)}/`;
    const folders = new Set(paths.map((file) => (file.endsWith('/') ? file.slice(0, -1) : path.posix.dirname(file))));
    for (const folder of folders) folders.add(path.posix.dirname(folder));
    // Folders above the root are left out, as they differ between checkouts.
    return [...folders].filter(
      (folder) => !root.startsWith(path.posix.join(folder, '/')) && this.stateOf(folder).isLink,
    );
  }

  private stateOf(file: string): PathState {
    let state = this.pathStates.get(file);
    if (!state) {
      state = { ...fingerprintPath(file, this.earlierPathStates.get(file)), content: undefined };
      this.pathStates.set(file, state);
    }
    return state;
  }

  private isFresh({ snapshots }: CacheEntry<unknown>): boolean {
    return snapshots.every((snapshot) => {
      let isUnchanged = this.freshness.get(snapshot);
      if (isUnchanged === undefined) {
        isUnchanged = Object.keys(snapshot).every((file) => this.stateOf(file).fingerprint === snapshot[file]);
        this.freshness.set(snapshot, isUnchanged);
      }
      return isUnchanged;
    });
  }

  private load(kind: string, id: string): CacheEntry<unknown> | undefined {
    const stored = this.store?.read<{ value: unknown; snapshots: string[] }>(kind, id);
    const snapshots = stored?.snapshots.map((snapshotId) => this.loadSnapshot(snapshotId));
    return stored && snapshots?.every((each) => each !== undefined) ? { value: stored.value, snapshots } : undefined;
  }

  private loadSnapshot(id: string): Snapshot | undefined {
    if (!this.snapshots.has(id)) {
      const pairs = this.store?.read<[string, string][]>('snapshot', id);
      const snapshot: Snapshot = {};
      for (const [file, seen] of pairs ?? []) snapshot[this.absolutePathOf(file)] = seen;
      this.snapshots.set(id, pairs && snapshot);
    }
    return this.snapshots.get(id);
  }

  private share(snapshot: Snapshot): Snapshot {
    let shared = this.sharedFormOf.get(snapshot);
    if (!shared) {
      const id = hash(JSON.stringify(snapshot));
      shared = this.sharedSnapshots.get(id)?.deref() ?? snapshot;
      if (shared === snapshot) this.sharedSnapshots.set(id, new WeakRef(snapshot));
      this.sharedFormOf.set(snapshot, shared);
    }
    return shared;
  }

  private save(snapshot: Snapshot): string {
    let id = this.snapshotIds.get(snapshot);
    if (id === undefined) {
      const pairs = Object.entries(snapshot).map(([file, seen]) => [this.relativePathOf(file), seen]);
      id = hash(JSON.stringify(pairs));
      this.snapshotIds.set(snapshot, id);
      if (!this.snapshots.get(id)) this.store?.write('snapshot', id, pairs);
      this.snapshots.set(id, snapshot);
    }
    return id;
  }

  private absolutePathOf(file: string): string {
    if (!this.absolutePaths.has(file))
      this.absolutePaths.set(file, withSlashOf(file, toPosix(path.resolve(this.root, file))));
    return this.absolutePaths.get(file)!;
  }

  private relativePathOf(file: string): string {
    if (!this.relativePaths.has(file))
      this.relativePaths.set(file, withSlashOf(file, relativeTo(this.root, file) || '.'));
    return this.relativePaths.get(file)!;
  }
}

function withSlashOf(original: string, file: string): string {
  return original.endsWith('/') && !file.endsWith('/') ? `${file}/` : file;
}

/**
 * Under Yarn Plug'n'Play an upgrade changes no file that was read, only Yarn's map of packages. A process keeps the map
 * that it started with.
 */
function pnpState(folder: string): string[] {
  if (!process.versions.pnp) return [];
  const maps = ['.pnp.cjs', '.pnp.data.json'].map((name) => path.join(folder, name)).filter(fs.existsSync);
  if (maps.length > 0 || folder === path.dirname(folder))
    return maps.map((file) => hash(fs.readFileSync(file, 'utf8')));
  return pnpState(path.dirname(folder));
}

/** Packages and configs above the root. Module resolution reaches them, and they differ between checkouts. */
function configsAboveRoot(root: string): string[] {
  const found: string[] = [];
  for (let directory = root; directory !== path.dirname(directory);) {
    directory = path.dirname(directory);
    for (const name of ['node_modules', 'package.json', 'tsconfig.json']) {
      if (fs.existsSync(path.join(directory, name))) found.push(relativeTo(root, path.join(directory, name)));
    }
  }
  return found;
}
