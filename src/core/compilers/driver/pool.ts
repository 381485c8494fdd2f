import os from 'node:os';
import { setTimeout } from 'node:timers/promises';
import { groupBy } from '../../../base/group-by.js';
import type { Snapshot } from '../../cache/fingerprint.js';
import { crashFacts, memoryFacts, setupTimeoutFacts, timeoutFacts } from '../failures.js';
import type { Preload, StartFailure, WorkerSetup } from '../messages.js';
import type { CompileFacts, CompileRequest } from '../types.js';
import { CompilerThread, SETUP_TIMEOUT, type ThreadFailure, type CompileLimits } from './thread.js';

export type OnCompiled = (
  request: CompileRequest,
  facts: CompileFacts,
  snapshots: Snapshot[],
  milliseconds?: number,
) => void;

/** A program holds at most this many samples, so memory does not grow with the site. */
const MAX_SAMPLES_PER_JOB = 800;
/** Each worker parses the libraries again, so another one only pays off for this many samples. */
const SAMPLES_PER_WORKER = 200;
const MAX_WORKERS = 4;
/** Milliseconds after which samples have shown to be slow enough for the last core to be worth a worker too. */
const SLOW_JOB = 1500;
/** Each restart loads the libraries again. After this many in a row that reach no sample, the check gives up. */
const MAX_SETUP_TIMEOUTS = 3;

/** Compiler threads that start when there is work and stay warm after it. */
export class CompilerPool {
  private threads: CompilerThread[] = [];
  private isClosed = false;
  private previous: Promise<void> = Promise.resolve();

  constructor(
    readonly setup: WorkerSetup,
    private readonly limits: CompileLimits & { workers: number | undefined },
  ) {}

  /** Starts loading the compiler, for work that is sure to come. */
  warmUp(): void {
    this.thread(0);
  }

  /** Has the first thread parse the libraries for the samples of a folder. */
  preload(wanted: Preload): void {
    this.thread(0).preload(wanted);
  }

  /** Resolves when the compiler has loaded, or with the reason why it cannot. */
  load(): Promise<StartFailure | undefined> {
    return this.thread(0).load();
  }

  /**
   * Calls back once for each request, until `signal` aborts. A sample that hangs or crashes the compiler does not affect
   * the others. Threads look for changed files once in each `pass` of the cache. Calls run in turn.
   */
  compile(requests: CompileRequest[], pass: number, onCompiled: OnCompiled, signal?: AbortSignal): Promise<void> {
    const done = this.previous.then(() => this.compileNow(requests, pass, onCompiled, signal));
    this.previous = done.catch(() => {});
    return done;
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await Promise.all(this.threads.splice(0).map((thread) => thread.close()));
  }

  private async compileNow(
    requests: CompileRequest[],
    pass: number,
    onCompiled: OnCompiled,
    signal?: AbortSignal,
  ): Promise<void> {
    // One core is left to the host, and to the threads that optimise code and collect garbage.
    const automatic = Math.min(
      os.availableParallelism() - 1,
      MAX_WORKERS,
      Math.round(requests.length / SAMPLES_PER_WORKER),
    );
    const count = Math.max(1, Math.min(this.limits.workers ?? automatic, requests.length));
    const queue = toJobs(requests, count);
    const cancelled = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
    const cancel = (): void => void Atomics.store(cancelled, 0, 1);
    signal?.addEventListener('abort', cancel);

    const work = async (slot: number): Promise<void> => {
      let setupTimeouts = 0;
      for (let job = queue.shift(); job && !signal?.aborted; job = queue.shift()) {
        if (this.isClosed) throw new Error('The engine was closed during a check.');
        const pending = new Set(job);
        const failure = await this.thread(slot).run(
          { requests: job, pass, cancelled },
          (number, facts, snapshots, milliseconds) => {
            setupTimeouts = 0;
            pending.delete(job[number]!);
            onCompiled(job[number]!, facts, snapshots, milliseconds);
          },
        );
        if (failure && isSetupTimeout(failure) && ++setupTimeouts === MAX_SETUP_TIMEOUTS) {
          const facts = setupTimeoutFacts(Math.max(this.limits.timeout, SETUP_TIMEOUT));
          for (const request of [...pending, ...queue.splice(0).flat()]) onCompiled(request, facts, []);
        } else if (failure)
          queue.unshift(...this.recover(failure, job, pending, onCompiled).filter((rest) => rest.length > 0));
      }
    };
    // A native compiler uses every core by itself.
    const mayAddOne =
      this.limits.workers === undefined &&
      this.setup.compiler.kind === 'classic' &&
      count < Math.min(os.availableParallelism(), MAX_WORKERS);
    const first = Promise.all(Array.from({ length: count }, (_, slot) => work(slot)));
    const isSlow =
      mayAddOne && (await Promise.race([first.then(() => false), setTimeout(SLOW_JOB, true, { ref: false })]));
    await Promise.all([first, isSlow && work(count)]);
    signal?.removeEventListener('abort', cancel);
  }

  private thread(slot: number): CompilerThread {
    const existing = this.threads[slot];
    return existing && !existing.isDead ? existing : (this.threads[slot] = new CompilerThread(this.setup, this.limits));
  }

  /** Blames the sample at fault where that is known, and returns the jobs that are left. */
  private recover(
    failure: ThreadFailure,
    job: CompileRequest[],
    pending: Set<CompileRequest>,
    onCompiled: OnCompiled,
  ): CompileRequest[][] {
    const suspect = job.length === 1 ? job[0] : failure.number === undefined ? undefined : job[failure.number];
    const rest = [...pending].filter((request) => request !== suspect);
    if (!suspect) {
      // Two samples are tried alone first. If they time out too, the cause is one that all share, and halving is no use.
      const trials = isSetupTimeout(failure) ? [rest.splice(0, 1), rest.splice(-1)] : [];
      return [...trials, rest.slice(0, rest.length >> 1), rest.slice(rest.length >> 1)];
    }
    if (!pending.has(suspect)) return [rest];
    // The samples before it may have filled the heap, and the native server works on several at once.
    if (job.length > 1 && (failure.cause !== 'timeout' || this.setup.compiler.kind === 'native'))
      return [[suspect], rest];
    const facts = {
      timeout: timeoutFacts(this.limits.timeout),
      memory: memoryFacts(this.limits.memory),
      crash: crashFacts(failure.message),
    };
    onCompiled(suspect, facts[failure.cause], []);
    return [rest];
  }
}

function isSetupTimeout({ cause, number }: ThreadFailure): boolean {
  return cause === 'timeout' && number === undefined;
}

/** Jobs of equal size, with samples of the same options side by side. */
function toJobs(requests: CompileRequest[], workers: number): CompileRequest[][] {
  const alike = groupBy(requests, ({ flags, compilerOptions }) => JSON.stringify([flags, compilerOptions]));
  const ordered = [...alike.values()].flat();
  const count = Math.ceil(requests.length / MAX_SAMPLES_PER_JOB / workers) * workers;
  const edge = (index: number): number => Math.round((index * ordered.length) / count);
  return Array.from({ length: count }, (_, index) => ordered.slice(edge(index), edge(index + 1)));
}
