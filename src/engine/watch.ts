import fs from 'node:fs';
import path from 'node:path';
import { statsOf } from '../base/stats.js';
import { SCAN_SUFFIX, scanForAmbientFiles } from '../core/cache/ambient-scan.js';
import type { Reads } from '../core/cache/types.js';

export interface ReadsWatcher {
  /** Watches these paths, and no others. */
  update(reads: Reads): void;
  close(): void;
}

interface Folder {
  watcher: fs.FSWatcher | undefined;
  /** Tells the folder from a new one of the same name, which the old watcher would not follow. */
  identity: string;
  names: Set<string>;
}

const ANY_NAME = '/';
/** Any TypeScript file or subfolder. */
const ANY_SOURCE = '/source';
/** Editors save in several steps. */
const SETTLE_TIME = 20;

/**
 * Calls back when a path that a result depends on is changed, deleted or created. Most such paths are failed
 * look-ups, so it watches the few folders that exist, not the thousands of paths.
 */
export function watchReads(onChange: () => void): ReadsWatcher {
  const folders = new Map<string, Folder>();
  let timer: NodeJS.Timeout | undefined;
  let isClosed = false;

  const changed = (): void => {
    clearTimeout(timer);
    timer = setTimeout(onChange, SETTLE_TIME);
  };

  function watch(directory: string): fs.FSWatcher | undefined {
    try {
      const watcher = fs.watch(directory, (_event, name) => {
        const names = folders.get(directory)?.names;
        if (name === null || names?.has(name) || names?.has(ANY_NAME)) changed();
        else if (names?.has(ANY_SOURCE) && /\.([cm]?ts|tsx)$|^[^.]+$/.test(name)) changed();
      });
      return watcher.on('error', changed);
    } catch {
      // It is unreadable or has just gone. The folder above still tells of that.
      return undefined;
    }
  }

  return {
    update(reads) {
      if (isClosed) return;
      const wanted = namesByFolder(reads);
      for (const [directory, folder] of folders) {
        if (wanted.has(directory) && identityOf(directory) === folder.identity) continue;
        folder.watcher?.close();
        folders.delete(directory);
      }
      for (const [directory, names] of wanted) {
        const known = folders.get(directory);
        const identity = known?.identity ?? identityOf(directory);
        if (identity === undefined) continue;
        folders.set(directory, { watcher: known?.watcher ?? watch(directory), identity, names });
        // These were not watched until now, so they may have changed since they were read.
        const added = [...names].filter((name) => !name.startsWith('/') && !known?.names.has(name));
        if (added.some((name) => changedSince(path.join(directory, name), reads.asOf))) changed();
      }
    },
    close() {
      isClosed = true;
      clearTimeout(timer);
      for (const { watcher } of folders.values()) watcher?.close();
      folders.clear();
    },
  };
}

/** Each path's name in its folder, and so on upwards: any of those folders may appear, go or be replaced. */
function namesByFolder({ files, directories }: Reads): Map<string, Set<string>> {
  const wanted = new Map<string, Set<string>>();
  const add = (directory: string, name: string): void => {
    const names = wanted.get(directory);
    if (names?.has(name)) return;
    wanted.set(directory, (names ?? new Set<string>()).add(name));
    if (!names && path.dirname(directory) !== directory) addPath(directory);
    const target = name.startsWith('/') ? undefined : linkTarget(path.join(directory, name));
    if (target) addPath(target);
  };
  const addPath = (file: string): void => add(path.dirname(file), path.basename(file));
  files.forEach(addPath);
  for (const directory of directories) {
    const isScan = `/${path.basename(directory)}/` === SCAN_SUFFIX;
    if (!isScan) add(directory, ANY_NAME);
    else
      for (const folder of scanForAmbientFiles(path.dirname(directory)).folders)
        add(path.normalize(folder), ANY_SOURCE);
  }
  return wanted;
}

/** One step only: the target may be another link, or not be there yet. */
function linkTarget(file: string): string | undefined {
  if (!statsOf(file, fs.lstatSync)?.isSymbolicLink()) return undefined;
  try {
    return path.resolve(fs.realpathSync(path.dirname(file)), fs.readlinkSync(file));
  } catch {
    // It has just gone, which its folder tells of.
    return undefined;
  }
}

function identityOf(directory: string): string | undefined {
  const stats = statsOf(directory);
  return stats?.isDirectory() ? `${stats.ino} ${stats.birthtimeMs}` : undefined;
}

function changedSince(file: string, time = Infinity): boolean {
  const stats = statsOf(file);
  return stats !== undefined && stats.isFile() && stats.ctimeMs > time + 1;
}
