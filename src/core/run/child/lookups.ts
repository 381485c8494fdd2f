import fs from 'node:fs';
import path from 'node:path';
import { bySubpath } from '../../../base/own-package.js';
import { targetsOf } from '../../../base/subpath-patterns.js';
import type { ReadLog } from './journal.js';

// Taken before the sample or the tracing can replace them.
const { lstatSync, readFileSync, statSync } = fs;
const ENDINGS = ['.js', '.json', '.node'];

interface ResolutionManifest {
  name?: unknown;
  main?: unknown;
  exports?: unknown;
  imports?: unknown;
}

/** Records every path that Node tries while it resolves a module. Node itself reports only the result. */
export class Lookups {
  private readonly manifests = new Map<string, ResolutionManifest | undefined>();
  private readonly recorded = new Set<string>();

  constructor(private readonly journal: ReadLog) {}

  /** The nearest folder that has a package.json. */
  scopeOf(from: string): string | undefined {
    return upFrom(from).find((folder) => this.manifestIn(folder));
  }

  record(specifier: string, from: string): void {
    if (this.recorded.has(`${from}\0${specifier}`)) return;
    this.recorded.add(`${from}\0${specifier}`);
    if (specifier.startsWith('.') || path.isAbsolute(specifier)) return void this.module(path.resolve(from, specifier));

    const scope = this.scopeOf(from);
    const own = scope === undefined ? undefined : this.manifestIn(scope);
    if (specifier.startsWith('#')) return this.mapped(scope ?? from, own?.imports, specifier);
    const name = specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');
    const subpath = `.${specifier.slice(name.length)}`;
    if (own?.name === name && own.exports) return this.mapped(scope!, bySubpath(own.exports), subpath);
    for (const folder of upFrom(from)) {
      const place = path.join(folder, 'node_modules', name);
      this.journal.read(place);
      this.journal.read(`${place}.js`);
      if (!statsOf(path.dirname(place))) continue;
      const exports = this.manifestIn(place)?.exports;
      if (exports) return this.mapped(place, bySubpath(exports), subpath);
      if (this.module(path.join(place, subpath))) return;
    }
  }

  /** A map names its files exactly, so only a link can change which real files they are. */
  private mapped(folder: string, map: unknown, name: string): void {
    for (const target of targetsOf(Object(map) as object, name)) {
      const file = path.join(folder, target);
      if (!target.startsWith('.')) this.record(target, folder);
      else this.journal.read(statsOf(file, lstatSync)?.isSymbolicLink() ? file : path.dirname(file));
    }
  }

  /** Tries a path as a file and then as a folder, up to the first file that is there. */
  private module(base: string): boolean {
    const exists = (file: string): boolean => {
      this.journal.read(file);
      return isFile(file);
    };
    const asFile = (file: string): string[] => [file, ...ENDINGS.map((ending) => file + ending)];
    if (asFile(base).some(exists)) return true;
    const main = this.manifestIn(base)?.main;
    const entries = typeof main === 'string' ? [main, `${main}/index`, 'index'] : ['index'];
    return entries.flatMap((entry) => asFile(path.resolve(base, entry))).some(exists);
  }

  private manifestIn(folder: string): ResolutionManifest | undefined {
    if (!this.manifests.has(folder)) {
      const file = path.join(folder, 'package.json');
      this.journal.read(file);
      this.manifests.set(folder, isFile(file) ? parse(file) : undefined);
    }
    return this.manifests.get(folder);
  }
}

function parse(file: string): ResolutionManifest {
  try {
    return Object(JSON.parse(readFileSync(file, 'utf8').replace(/^\uFEFF/, ''))) as ResolutionManifest;
  } catch {
    // Node reports it.
    return {};
  }
}

export function statsOf(file: string, stat = statSync): fs.Stats | undefined {
  try {
    return stat(file, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export function isFile(file: string): boolean {
  return statsOf(file)?.isFile() ?? false;
}

function upFrom(folder: string): string[] {
  return folder === path.dirname(folder) ? [folder] : [folder, ...upFrom(path.dirname(folder))];
}
