import { hash as digest } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { relativeTo } from '../../base/paths.js';
import { SCAN_SUFFIX, scanForAmbientFiles } from './ambient-scan.js';

/**
 * What was seen at each absolute path. A path that ends in a slash stands for that folder's listing, and one that ends
 * in `SCAN_SUFFIX` for the files below it that may declare globals.
 */
export type Snapshot = Record<string, string>;

export interface PathState {
  kind: 'file' | 'directory' | 'missing';
  /** The same in any checkout that has the same content. */
  fingerprint: string;
  /** When it last changed, in milliseconds. */
  changedAt: number;
  /** While this stays the same, so does the fingerprint. `null` if the file is too young for its times to tell. */
  stamp: string | null;
  /** Whether it is a link to a folder. */
  isLink?: boolean;
  content?: Buffer;
  /** What a scan found. */
  found?: string[];
}

const MISSING: PathState = { kind: 'missing', fingerprint: '', changedAt: 0, stamp: null };

/** The coarsest clock of any common file system. */
const CLOCK_TICK = 2000;

export function hash(data: string | Buffer): string {
  return digest('sha1', data, 'base64url');
}

function entriesOf(directory: string): string[] {
  return fs
    .readdirSync(directory, { withFileTypes: true })
    .map((entry) => entry.name + (entry.isDirectory() ? '/' : ''));
}

/** The current state of a path. With `before`, a file whose size and times are unchanged is not read again. */
export function fingerprintPath(file: string, before?: PathState): PathState {
  try {
    if (file.endsWith(SCAN_SUFFIX)) {
      const found = scanForAmbientFiles(file.slice(0, -SCAN_SUFFIX.length)).files;
      return { kind: 'directory', fingerprint: hash(found.join('\n')), changedAt: 0, stamp: null, found };
    }
    const own = fs.lstatSync(file, { throwIfNoEntry: false });
    if (!own) return MISSING;
    const isLink = own.isSymbolicLink();
    const stats = isLink ? fs.statSync(file) : own;
    // Where a link leads decides which packages stand beside its target.
    const target = isLink ? `>${relativeTo(fs.realpathSync(path.dirname(file)), fs.realpathSync(file))}` : '';
    if (stats.isDirectory()) {
      const isListing = file.endsWith('/');
      const listing = isListing ? hash(entriesOf(file).sort().join('/')) : '';
      const changedAt = isListing ? stats.ctimeMs : stats.birthtimeMs;
      return { kind: 'directory', fingerprint: `/${listing}${target}`, changedAt, stamp: null, isLink };
    }
    // Reading a device or a pipe might never end.
    if (!stats.isFile()) return MISSING;
    const stamp = `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}${target}`;
    if (before?.stamp === stamp) return before;
    const isSettled = Date.now() - stats.ctimeMs > CLOCK_TICK;
    const content = fs.readFileSync(file);
    const fingerprint = hash(content) + target;
    return { kind: 'file', fingerprint, changedAt: stats.ctimeMs, stamp: isSettled ? stamp : null, content };
  } catch {
    return MISSING;
  }
}
