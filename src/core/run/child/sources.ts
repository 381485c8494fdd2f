// Resolves and transpiles the modules that a running sample imports.
import fs from 'node:fs';
import path from 'node:path';
import { isCode } from '../../../base/paths.js';
import { targetsOf } from '../../../base/subpath-patterns.js';
import { needsTranspiling, transpile, type Transpiled } from '../transpile.js';
import type { ReadLog } from './journal.js';
import { isFile, Lookups } from './lookups.js';
import { findOwnModule } from './own-modules.js';

const { readFileSync, realpathSync } = fs;
const EXTENSIONS = ['.ts', '.tsx', '.js', '.jsx', '.json'];

/** Finds and loads modules as the compiler sees them, for `import` and `require` alike, and records each look-up. */
export class ModuleSources {
  readonly lookups: Lookups;

  constructor(private readonly journal: ReadLog) {
    this.lookups = new Lookups(journal);
  }

  /** The file that a specifier means, or `undefined` to leave it to Node. */
  find(specifier: string, parent: string): string | undefined {
    const { files, entry } = this.journal.job;
    const from = path.dirname(parent);
    this.lookups.scopeOf(from);
    if (/^\.\.?(\/|$)/.test(specifier) || path.isAbsolute(specifier))
      return this.probe(path.resolve(from, specifier), parent);
    const mapped = isInstalled(parent) ? [] : this.mapPaths(specifier);
    const virtual = path.join(path.dirname(entry), 'node_modules', specifier);
    if (Object.keys(files).some((file) => file.startsWith(virtual))) mapped.push(virtual);
    for (const target of mapped) {
      const found = this.probe(target, parent);
      if (found) return found;
    }
    const own = isInstalled(parent) ? undefined : findOwnModule(specifier, from, this.journal);
    if (own) return this.journal.unrecorded(() => realpathSync(own));
    this.lookups.record(specifier, from);
    return undefined;
  }

  /** Records a file that Node found. */
  found(file: string): void {
    if (file in this.journal.job.files) return;
    this.journal.read(file);
    this.lookups.scopeOf(path.dirname(file));
    // A new neighbour could win the next look-up for a package's entry.
    if (isInstalled(file)) this.journal.read(path.dirname(file), 'directories');
  }

  textOf(file: string): string {
    return this.journal.job.files[file]?.text ?? readFileSync(file, 'utf8').replace(/^\uFEFF/, '');
  }

  /** The code for a file that Node cannot load by itself. */
  load(file: string, role: 'imported' | 'required'): Transpiled | undefined {
    const { files, compilerOptions } = this.journal.job;
    const own = files[file];
    if (own?.transpiled && (role === 'imported' || own.transpiled.format === 'commonjs')) return own.transpiled;
    if (own ? !isCode(file) : !needsTranspiling(file)) return undefined;
    const transpiled = this.journal.unrecorded(() => {
      // For a file or two, esbuild's thread costs more than it saves.
      process.env.ESBUILD_WORKER_THREADS = '0';
      return transpile(file, this.textOf(file), role, compilerOptions);
    });
    if (own) own.transpiled = transpiled;
    return transpiled;
  }

  private probe(base: string, parent: string): string | undefined {
    const { files } = this.journal.job;
    const extensions = isInstalled(base) && !(parent in files) ? ['.js', '.json', '.node'] : EXTENSIONS;
    const typed = [base.replace(/\.([cm]?)js(x?)$/, '.$1ts$2'), base.replace(/\.js$/, '.tsx')];
    const candidates = [
      ...(!isInstalled(base) && (parent in files || needsTranspiling(parent)) ? [...typed, base] : [base, ...typed]),
      ...extensions.map((extension) => base + extension),
      path.join(base, 'package.json'),
      ...extensions.map((extension) => path.join(base, `index${extension}`)),
    ];
    const virtual = candidates.find((file) => file in files && isLoadable(file, base));
    if (virtual) return virtual;
    for (const file of new Set(candidates)) {
      this.journal.read(file);
      if (!isFile(file)) continue;
      if (isLoadable(file, base)) return this.journal.unrecorded(() => realpathSync(file));
      if (/"main"\s*:/.test(this.textOf(file))) return undefined;
    }
    return undefined;
  }

  private mapPaths(specifier: string): string[] {
    const { root, compilerOptions } = this.journal.job;
    const { paths = {}, baseUrl } = compilerOptions as { paths?: Record<string, string[]>; baseUrl?: string };
    return [...targetsOf(paths, specifier), ...(baseUrl === undefined ? [] : [path.join(baseUrl, specifier)])]
      .filter((target) => !/\.d\.[cm]?ts$/.test(target))
      .map((target) => path.resolve(root, target));
  }
}

const isInstalled = (file: string): boolean => file.includes(`${path.sep}node_modules${path.sep}`);
const isLoadable = (file: string, base: string): boolean => file !== path.join(base, 'package.json');
