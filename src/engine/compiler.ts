import type { Entry, ResultCache } from '../cache/cache.js';
import { readsOf } from '../cache/reads.js';
import type { Reads } from '../cache/types.js';
import { locateCompiler, type Installation } from '../compilers/locate.js';
import { CompilerPool } from '../compilers/pool.js';
import type { CompileFacts, CompileRequest } from '../compilers/types.js';
import type { Config } from '../config/schema.js';

export interface Compiled {
  facts: CompileFacts;
  cached: boolean;
}

/** The project's compiler behind the cache. Nothing is loaded until a result is missing. */
export class Compiler {
  private pool: CompilerPool;

  constructor(
    private readonly config: Config,
    private readonly cache: ResultCache,
  ) {
    this.pool = this.createPool(locateCompiler(config.root, config.typescript));
    if (cache.isEmpty) this.pool.warmUp();
  }

  get installation(): Installation {
    return this.pool.setup.compiler;
  }

  /** Follows an upgrade of the compiler in a long-running process. */
  async relocate(): Promise<void> {
    const found = locateCompiler(this.config.root, this.config.typescript);
    if (found.version === this.installation.version && found.directory === this.installation.directory) return;
    await this.pool.close();
    this.pool = this.createPool(found);
  }

  /** Identical requests are compiled once. `onCompiled` is called for each as soon as its facts are known. */
  async compile(requests: CompileRequest[], onCompiled: (index: number, compiled: Compiled) => void): Promise<Reads> {
    const { cache, config } = this;
    const settings = [this.installation.version, config.tsconfig, config.compilerOptions];
    const entries: Entry<CompileFacts>[] = [];
    const waiting = new Map<string, number[]>();
    const missing = new Map<CompileRequest, string>();

    requests.forEach((request, index) => {
      const id = cache.idOf('compile', [settings, request]);
      if (waiting.has(id)) return void waiting.get(id)!.push(index);
      const entry = cache.get<CompileFacts>('compile', id);
      if (entry) {
        entries.push(entry);
        onCompiled(index, { facts: entry.value, cached: true });
      } else {
        waiting.set(id, [index]);
        missing.set(request, id);
      }
    });

    if (missing.size > 0) {
      await this.pool.compile([...missing.keys()], (request, facts, snapshots) => {
        const id = missing.get(request)!;
        const entry = { value: facts, snapshots };
        entries.push(entry);
        // A crash or a time-out says nothing of the next run.
        if (!facts.failure) cache.set('compile', id, entry);
        for (const index of waiting.get(id)!) onCompiled(index, { facts, cached: false });
      });
    }
    return readsOf(entries.flatMap((entry) => entry.snapshots));
  }

  close(): Promise<void> {
    return this.pool.close();
  }

  private createPool(compiler: Installation): CompilerPool {
    const { root, tsconfig, compilerOptions, workers, compileTimeout, compileMemory } = this.config;
    const settings = { root, tsconfig, compilerOptions };
    return new CompilerPool({ compiler, settings }, { workers, timeout: compileTimeout, memory: compileMemory });
  }
}
