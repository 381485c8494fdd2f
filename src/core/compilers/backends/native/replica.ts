// Recreates real folders inside the temporary project, by links or copies.
import fs from 'node:fs';
import path from 'node:path/posix';
import { toPosix } from '../../../../base/paths.js';
import type { Copies } from '../../plan/types.js';

const PACKAGE = /\/node_modules\/(@[^/]+\/)?[^@./][^/]*(\/|$)/;

/** Repeats real paths in a mirror: each folder on the way as a folder, or as a link to the real one. */
export class Replica {
  /** Where each path that was placed leads within the mirror. `null` if it leads out. */
  private readonly placed = new Map<string, string | null>();

  constructor(
    private readonly pathOf: (file: string) => string,
    private readonly copies: Copies,
  ) {}

  /** Makes a folder of the mirror's own, whatever is at its real path. */
  addFolder(folder: string): void {
    if (!this.placed.has(folder)) fs.mkdirSync(this.pathOf(folder), { recursive: true });
    for (let each = folder; !this.placed.has(each); each = path.dirname(each)) this.placed.set(each, each);
  }

  addFile(file: string, text: string): void {
    this.addFolder(path.dirname(file));
    fs.writeFileSync(this.pathOf(file), text);
    this.placed.set(file, file);
  }

  /** Makes a real path reachable, and returns the path that it stands for once links are followed. */
  reach(entry: string): string | null {
    let place = this.placed.get(entry);
    if (place !== undefined) return place;
    const folder = entry === path.dirname(entry) ? null : this.reach(path.dirname(entry));
    const direct = folder && path.join(folder, path.basename(entry));
    place = direct && (direct === entry ? this.create(entry) : this.reach(direct));
    this.placed.set(entry, place);
    return place;
  }

  private create(entry: string): string | null {
    const stats = fs.statSync(entry, { throwIfNoEntry: false });
    if (!stats?.isDirectory()) {
      // Windows lets anyone link a folder, but not a file.
      if (stats) fs.copyFileSync(entry, this.pathOf(entry));
      return null;
    }
    const target = fs.lstatSync(entry).isSymbolicLink() ? toPosix(fs.realpathSync(entry)) : entry;
    const staysReal = this.copies === 'none' || (this.copies === 'project' && PACKAGE.test(target));
    if (!staysReal && target === entry) {
      fs.mkdirSync(this.pathOf(entry));
      return entry;
    }
    const place = staysReal ? null : this.reach(target);
    fs.symlinkSync(place ? this.pathOf(place) : entry, this.pathOf(entry), 'junction');
    return place;
  }
}
