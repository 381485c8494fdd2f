// Finds and reads modules once for all the samples of a process, and notices when one of their files changes.
import fs from 'node:fs';
import { createRequire, isBuiltin } from 'node:module';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { isInstalled, toPosix } from '../../../../base/paths.js';
import type { PathRead, RunJob } from '../../job.js';
import { parsesAsCommonJs } from '../../transpile.js';
import type { ReadLog } from '../journal.js';
import { ModuleSources } from '../sources.js';

export type Role = 'imported' | 'required';

export interface ModuleFile {
  file: string;
  format: 'module' | 'commonjs' | 'json';
  code: string;
  isTranspiled: boolean;
}

/** Its methods throw for whatever they cannot load exactly as Node would. */
export class ModuleFiles {
  /** A file changed after it was read. Node's resolver cannot forget it, so this process is of no more use. */
  isStale = false;
  private readonly resolved = new Map<string, { file: string; reads: PathRead[] }>();
  private readonly loaded = new Map<string, ModuleFile>();
  /** Each path as it was when it was first read. */
  private readonly seen = new Map<string, { read: PathRead; stamp: string }>();

  /** `onWork` is called before work that is not the sample's own, and that later samples are spared. */
  constructor(private readonly onWork: () => void) {}

  resolve(specifier: string, parent: string, role: Role, job: RunJob): { file: string; reads: PathRead[] } {
    const names = Object.keys(job.files);
    // What an installed module imports depends on nothing of the sample's, unless that has files of its own.
    const isFixed = names.length === 1 && isInstalled(toPosix(parent)) && parent !== job.entry;
    const key = [role, specifier, parent, isFixed || JSON.stringify([job.root, names, job.compilerOptions])].join('\0');
    if (!this.resolved.has(key)) {
      this.onWork();
      const reads = new Set<PathRead>();
      const sources = new ModuleSources(this.logInto(reads, job));
      if (isBuiltin(specifier) || /^[a-z]+:|.[?#]/.test(specifier)) throw new Error(`${specifier} is no plain file.`);
      const file = sources.find(specifier, parent) ?? resolveByNode(specifier, parent, role);
      sources.found(file);
      this.resolved.set(key, { file, reads: [...reads] });
    }
    return this.resolved.get(key)!;
  }

  load(file: string, role: Role, job: RunJob): ModuleFile {
    if (file in job.files) return this.read(file, role, job);
    const key = [role, file, /\.[cm]?js$/.test(file) || JSON.stringify(job.compilerOptions)].join('\0');
    if (!this.loaded.has(key)) {
      this.onWork();
      this.loaded.set(key, this.read(file, role, job));
    }
    return this.loaded.get(key)!;
  }

  verify(reads: Iterable<PathRead>): void {
    for (const { kind, path } of reads) this.isStale ||= this.seen.get(kind + path)!.stamp !== stampOf(path);
  }

  private read(file: string, role: Role, job: RunJob): ModuleFile {
    // Resolving it has recorded all that is read here.
    const sources = new ModuleSources(this.logInto(new Set(), job));
    const transpiled = sources.load(file, role);
    if (transpiled) return { file, ...transpiled, isTranspiled: true };
    const code = sources.textOf(file);
    return { file, code, format: formatOf(file, code, sources), isTranspiled: false };
  }

  private logInto(reads: Set<PathRead>, job: RunJob): ReadLog {
    const read: ReadLog['read'] = (path, kind = 'files') => {
      if (!this.seen.has(kind + path)) this.seen.set(kind + path, { read: { kind, path }, stamp: stampOf(path) });
      reads.add(this.seen.get(kind + path)!.read);
    };
    return { job, read, unrecorded: (work) => work() };
  }
}

function resolveByNode(specifier: string, parent: string, role: Role): string {
  if (role === 'required') return createRequire(parent).resolve(specifier);
  return fileURLToPath(import.meta.resolve(specifier, pathToFileURL(parent).href));
}

function formatOf(file: string, code: string, sources: ModuleSources): ModuleFile['format'] {
  const extension = path.extname(file);
  if (extension === '.json') return 'json';
  if (extension === '.mjs') return 'module';
  if (extension === '.cjs') return 'commonjs';
  if (extension !== '.js') throw new Error(`${file} is not JavaScript.`);
  const scope = sources.lookups.scopeOf(path.dirname(file));
  const isInScope = scope !== undefined && !path.relative(scope, file).split(path.sep).includes('node_modules');
  const { type } = (isInScope ? JSON.parse(sources.textOf(path.join(scope, 'package.json'))) : {}) as { type?: string };
  if (type === 'module' || type === 'commonjs') return type;
  return parsesAsCommonJs(code) ? 'commonjs' : 'module';
}

function stampOf(file: string): string {
  try {
    const stats = fs.statSync(file, { throwIfNoEntry: false });
    return stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : '';
  } catch {
    return '';
  }
}
