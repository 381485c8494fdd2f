// The cache's files on disk.
import fs from 'node:fs';
import path from 'node:path';
import { messageOf } from '../../base/problem.js';
import { hash } from './fingerprint.js';

const DAY = 24 * 60 * 60 * 1000;
const MAX_AGE = 14 * DAY;
const MAX_BYTES = 512 * 1024 * 1024;
/** Pruning touches nothing else, whatever folder `cacheDir` names. */
const OWN_FILE = /^[\w-]+\.[\da-f]{40}\.entry$/;

/**
 * Named JSON values in a folder, one file each. A file starts with its checksum, so one that is damaged or half written
 * is only a miss, and concurrent runs need no lock.
 */
export class Store {
  /** Why the folder could not be written, once that has happened. */
  fault: string | undefined;
  private hasWritten = false;

  constructor(
    private readonly directory: string,
    private readonly isReadOnly: boolean,
  ) {}

  read<T>(kind: string, id: string): T | undefined {
    const file = this.pathOf(kind, id);
    try {
      const content = fs.readFileSync(file);
      const end = content.indexOf('\n');
      if (content.toString('latin1', 0, end) !== hash(content.subarray(end + 1))) return undefined;
      if (!this.isReadOnly) this.markUsed(file);
      return JSON.parse(content.toString('utf8', end + 1)) as T;
    } catch {
      return undefined;
    }
  }

  write(kind: string, id: string, value: unknown): void {
    if (this.fault || this.isReadOnly) return;
    const json = JSON.stringify(value);
    const write = (): void => fs.writeFileSync(this.pathOf(kind, id), `${hash(json)}\n${json}`);
    try {
      try {
        write();
      } catch {
        // The folder is not there yet, or someone has deleted it while we ran.
        fs.mkdirSync(this.directory, { recursive: true });
        write();
      }
      this.hasWritten = true;
    } catch (error) {
      this.fault = messageOf(error);
    }
  }

  /** Deletes what has not been used for two weeks, and the oldest beyond a total size. At most once an hour. */
  prune(): void {
    if (!this.hasWritten) return;
    const marker = path.join(this.directory, 'last-pruned');
    try {
      const now = Date.now();
      if (now - (fs.statSync(marker, { throwIfNoEntry: false })?.mtimeMs ?? 0) < DAY / 24) return;
      fs.writeFileSync(marker, '');
      const entries = fs
        .readdirSync(this.directory)
        .filter((name) => OWN_FILE.test(name))
        .flatMap((name) => {
          const file = path.join(this.directory, name);
          const stats = fs.statSync(file, { throwIfNoEntry: false });
          return stats ? [{ file, size: stats.size, age: now - stats.mtimeMs }] : [];
        })
        .sort((a, b) => a.age - b.age);
      let total = 0;
      for (const { file, size, age } of entries) {
        total += size;
        if (age > MAX_AGE || total > MAX_BYTES) remove(file);
      }
    } catch (error) {
      this.fault ??= messageOf(error);
    }
  }

  private markUsed(file: string): void {
    try {
      if (Date.now() - fs.statSync(file).mtimeMs > DAY) fs.utimesSync(file, new Date(), new Date());
    } catch {
      // A read-only cache still serves.
    }
  }

  private pathOf(kind: string, id: string): string {
    // Hexadecimal, for file systems that ignore letter case.
    return `${this.directory}${path.sep}${kind}.${Buffer.from(id, 'base64url').toString('hex')}.entry`;
  }
}

function remove(file: string): void {
  try {
    fs.unlinkSync(file);
  } catch {
    // Another run got there first, or the folder is read-only.
  }
}
