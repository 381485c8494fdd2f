import fs from 'node:fs';
import { toPosix } from '../../base/paths.js';
import { SCAN_SUFFIX } from '../cache/ambient-scan.js';
import { fingerprintPath, type PathState, type Snapshot } from '../cache/fingerprint.js';

interface CachedPath extends PathState {
  text?: string;
}

/**
 * The file system as the compiler sees it. It holds still until `refresh`, and can say what a piece of work looked at
 * and what it saw there. Paths are absolute, with forward slashes.
 */
export class Disk {
  private readonly known = new Map<string, CachedPath>();
  private readonly realPaths = new Map<string, string>();
  private recording: Snapshot | undefined;

  /** Runs some work, and adds what it looks at to a snapshot. */
  record<T>(snapshot: Snapshot, work: () => T): T {
    const outer = this.recording;
    this.recording = snapshot;
    try {
      return work();
    } finally {
      this.recording = outer;
    }
  }

  /** Counts what earlier work looked at toward the work that is being recorded. */
  replay(snapshot: Snapshot): void {
    if (this.recording) Object.assign(this.recording, snapshot);
  }

  /** Looks at everything again, and returns the paths that changed. */
  refresh(): string[] {
    const changed: string[] = [];
    for (const [file, before] of this.known) {
      const now = fingerprintPath(file, before);
      if (now.fingerprint === before.fingerprint) {
        before.stamp = now.stamp;
      } else {
        changed.push(file);
        this.known.delete(file);
      }
    }
    if (changed.length > 0) this.realPaths.clear();
    return changed;
  }

  fileExists = (file: string): boolean => this.stateOf(file).kind === 'file';

  directoryExists = (directory: string): boolean =>
    this.stateOf(directory.replace(/(?<=[^:])\/$/, '')).kind === 'directory';

  readFile = (file: string): string | undefined => {
    const known = this.stateOf(file);
    if (known.content) [known.text, known.content] = [decode(known.content), undefined];
    return known.text;
  };

  /** The names in a folder, of its folders or of its files. */
  list(directory: string, kind: 'file' | 'directory'): string[] {
    const listing = directory.replace(/\/?$/, '/');
    if (this.stateOf(listing).kind !== 'directory') return [];
    const isFolder = (name: string): boolean => !!fs.statSync(listing + name, { throwIfNoEntry: false })?.isDirectory();
    return fs
      .readdirSync(listing)
      .filter((name) => isFolder(name) === (kind === 'directory'))
      .sort();
  }

  /** For a folder that another process is about to list. */
  recordListing(directory: string): void {
    this.stateOf(directory.replace(/\/?$/, '/'));
  }

  /** The files at any depth of a folder that may declare globals. */
  ambientCandidates(directory: string): string[] {
    return (this.stateOf(directory + SCAN_SUFFIX).found ?? []).map((file) => `${directory}/${file}`);
  }

  realpath = (file: string): string => {
    let real = this.realPaths.get(file);
    if (real === undefined) {
      real = this.fileExists(file) || this.directoryExists(file) ? toPosix(fs.realpathSync.native(file)) : file;
      this.realPaths.set(file, real);
    }
    return real;
  };

  private stateOf(file: string): CachedPath {
    let known = this.known.get(file);
    if (!known) this.known.set(file, (known = { ...fingerprintPath(file) }));
    if (this.recording) this.recording[file] = known.fingerprint;
    return known;
  }
}

/** As the compiler decodes a source file. */
function decode(content: Buffer): string {
  const isUtf16 = content[0] === 0xff && content[1] === 0xfe;
  const isSwapped = content[0] === 0xfe && content[1] === 0xff;
  if (isUtf16 || isSwapped) return new TextDecoder(isUtf16 ? 'utf-16le' : 'utf-16be').decode(content);
  return content.toString('utf8', content[0] === 0xef && content[1] === 0xbb && content[2] === 0xbf ? 3 : 0);
}
