import path from 'node:path';
import { relativeTo } from '../../../base/paths.js';
import type { Timed } from '../../../base/time-limit.js';
import type { Config } from '../../../config/schema.js';
import type { CacheEntry, ResultCache } from '../../cache/cache.js';
import { mergeReads, readsOf } from '../../cache/reads.js';
import type { Reads } from '../../cache/types.js';
import { filesOfCommand } from '../backends/native/command.js';
import { tryNative } from '../backends/native/trial.js';
import {
  locateCompiler,
  ownCompiler,
  SUPPORTED_VERSIONS,
  usesPnp,
  whyProjectCompilerIsUnused,
  type Installation,
} from '../locate.js';
import type { StartFailure } from '../messages.js';
import type { CompileFacts, CompileRequest } from '../types.js';
import { CompilerPool } from './pool.js';

export interface CompileResult extends Timed {
  facts: CompileFacts;
  cached: boolean;
}

/** The project's compiler behind the cache, or our own if that one cannot be driven. */
export class Compiler {
  /** The compiler that the project or its options ask for. */
  private wanted: Installation;
  private pool: CompilerPool;
  private trial: Promise<StartFailure | undefined> | undefined;
  /** Why our own compiler stands in for the wanted one. */
  private failure: StartFailure | undefined;

  constructor(
    private readonly config: Config,
    private readonly cache: ResultCache,
  ) {
    this.wanted = locateCompiler(config.root, config.typescript);
    this.pool = this.createPool(this.wanted);
    if (cache.isEmpty) this.pool.warmUp();
  }

  /** The compiler that checks. It is settled before `compile` gives its first result. */
  get installation(): Installation {
    return this.pool.setup.compiler;
  }

  /** What the user should know if the compiler that checked is not the one that they expect. */
  get notices(): string[] {
    const { wanted, failure, config } = this;
    const instead = `Samples were checked with TypeScript ${this.installation.version}, which comes with code-samples.`;
    if (failure) {
      return [
        `TypeScript ${wanted.version} could not be used. ${failure.cause.split('\n')[0]!.replace(/\.?$/, '.')}\n` +
          `${instead} ${SUPPORTED_VERSIONS} work: install one with its optional dependencies, or name one in the ` +
          '"typescript" option.',
      ];
    }
    if (wanted.kind === 'native' && usesPnp(config.root)) {
      return [
        `TypeScript ${wanted.version} does not find packages through Yarn Plug'n'Play, so samples cannot import them.\n` +
          'If they need to, set "nodeLinker: node-modules" in .yarnrc.yml, or use TypeScript 6.',
      ];
    }
    const reason = config.typescript === undefined && whyProjectCompilerIsUnused(config.root);
    return reason ? [`${reason}\n${instead}`] : [];
  }

  /** Follows an upgrade or a repair of the compiler in a long-running process. */
  async relocate(): Promise<void> {
    const found = locateCompiler(this.config.root, this.config.typescript);
    const isSame = found.version === this.wanted.version && found.directory === this.wanted.directory;
    if (!isSame || (await this.isRepaired())) {
      [this.wanted, this.failure, this.trial] = [found, undefined, undefined];
      await this.switchTo(found);
    }
    // The trial runs while the documents are read.
    if (this.cache.isEmpty && this.wanted.kind === 'native' && !this.wanted.hasApi)
      this.trial ??= tryNative(this.wanted);
  }

  /** In a cold run, parses the libraries for a folder's samples while the caller reads the documents. */
  preload(directory: string, needsHovers = true): void {
    if (this.cache.isEmpty) this.pool.preload({ directory, isForVerdict: !needsHovers });
  }

  /**
   * Identical requests are compiled once. `onCompiled` is called for each as soon as its facts are known. Without
   * `needsHovers`, the facts have hovers only if the cache had them. It rejects once `signal` has stopped the work.
   */
  async compile(
    requests: CompileRequest[],
    onCompiled: (index: number, compiled: CompileResult) => void,
    needsHovers = true,
    signal?: AbortSignal,
  ): Promise<Reads> {
    const { cache, config } = this;
    const settings = [this.installation.version, config.tsconfig, config.compilerOptions];
    const hits = new Map<number, CacheEntry<CompileFacts>>();
    const waiting = new Map<string, number[]>();
    const missing = new Map<CompileRequest, string>();

    /** Those whose verdict is cached, and that are compiled for their hovers. */
    const incomplete = new Set<string>();
    const idOf = (request: CompileRequest): string => cache.idOf('compile', [settings, request]);
    const recall = (id: string): CacheEntry<CompileFacts> | undefined => cache.get<CompileFacts>('compile', id);

    requests.forEach((given, index) => {
      const request = needsHovers ? given : forVerdict(given);
      const id = idOf(request);
      if (waiting.has(id)) return void waiting.get(id)!.push(index);
      const entry = recall(id) ?? (needsHovers ? undefined : recall(idOf(given)));
      if (entry) return void hits.set(index, entry);
      if (needsHovers && recall(idOf(forVerdict(given)))) incomplete.add(id);
      waiting.set(id, [index]);
      missing.set(request, id);
    });

    if (await this.fallBack(missing.size > 0)) return this.compile(requests, onCompiled, needsHovers, signal);

    for (const [index, entry] of hits) onCompiled(index, { facts: entry.value, cached: true });
    const entries = [...hits.values()];
    if (missing.size > 0) {
      await this.pool.compile(
        [...missing.keys()],
        cache.pass,
        (request, facts, snapshots, milliseconds) => {
          const id = missing.get(request)!;
          const entry = { value: facts, snapshots };
          entries.push(entry);
          // A crash or a time-out may not happen again, so it is not cached.
          if (facts.failure) cache.markTransient();
          else cache.set('compile', id, entry);
          for (const index of waiting.get(id)!)
            onCompiled(index, { facts, cached: incomplete.has(id) && !facts.failure, milliseconds });
        },
        signal,
      );
      signal?.throwIfAborted();
    }
    const manifest = { files: [path.join(this.wanted.directory, 'package.json')], directories: [] };
    return mergeReads([manifest, readsOf(entries.flatMap((entry) => entry.snapshots))]);
  }

  close(): Promise<void> {
    return this.pool.close();
  }

  /** Switches to our own compiler if the wanted one cannot be driven. No library is loaded unless there is work. */
  private async fallBack(hasWork: boolean): Promise<boolean> {
    if (this.installation.directory === ownCompiler().directory) return false;
    if (hasWork) this.pool.warmUp();
    this.failure = await (this.wanted.kind === 'native'
      ? this.nativeFailure(hasWork)
      : hasWork
        ? this.pool.load()
        : undefined);
    if (!this.failure) return false;
    this.cache.markTransient();
    // A call that overlaps this one may have switched already.
    if (this.installation.directory !== ownCompiler().directory) await this.switchTo(ownCompiler());
    return true;
  }

  /** A run with nothing to compile starts no compiler that has passed its trial before and is unchanged. */
  private async nativeFailure(hasWork: boolean): Promise<StartFailure | undefined> {
    const { cache, config, wanted } = this;
    const attempt = (): Promise<StartFailure | undefined> => (this.trial ??= this.tryWanted());
    const key = [wanted.version, relativeTo(config.root, wanted.directory), process.platform, process.arch];
    const { value } = await cache.remember('trial', key, async () => {
      const failure = await attempt();
      const files = failure ? [] : filesOfCommand(wanted);
      return { value: { failure }, reads: { files, directories: [] }, transient: failure !== undefined };
    });
    return hasWork ? attempt() : value.failure;
  }

  private async tryWanted(): Promise<StartFailure | undefined> {
    if (this.installation.hasApi) {
      if ((await this.pool.load()) === undefined) return undefined;
      // A release with another API is still driven through its language server.
      await this.switchTo({ ...this.wanted, hasApi: false });
    }
    return tryNative(this.wanted);
  }

  private async isRepaired(): Promise<boolean> {
    if (!this.failure || this.failure.isTimeout) return false;
    if (this.wanted.kind === 'native') {
      this.failure = await tryNative(this.wanted);
    } else {
      const pool = this.createPool(this.wanted);
      this.failure = await pool.load().finally(() => pool.close());
    }
    return this.failure === undefined;
  }

  private async switchTo(compiler: Installation): Promise<void> {
    const previous = this.pool;
    this.pool = this.createPool(compiler);
    await previous.close();
  }

  private createPool(compiler: Installation): CompilerPool {
    const { root, tsconfig, compilerOptions, workers, compileTimeout, compileMemory } = this.config;
    const settings = { root, tsconfig, compilerOptions };
    return new CompilerPool({ compiler, settings }, { workers, timeout: compileTimeout, memory: compileMemory });
  }
}

function forVerdict(request: CompileRequest): CompileRequest {
  const files = request.files.map((file) => ({ ...file, hovers: [] }));
  return { ...request, files, declarations: false, isForVerdict: true };
}
