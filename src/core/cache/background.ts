// Slow cached work that a check need not wait for, such as TypeDoc in `gatsby develop`.
import { ResultCache } from './cache.js';
import { mergeReads } from './reads.js';
import type { Computed, Remembered } from './types.js';

export interface Latest<T> extends Remembered<T> {
  /** It is from before an edit, and a newer one is being computed. */
  isOutdated?: boolean;
}

interface Job {
  /** Its own, as a computation outlasts the pass that started it. */
  cache: ResultCache;
  last?: Remembered<unknown>;
  isRunning: boolean;
  /** A pass began while it ran, so its files may have changed again. */
  isOvertaken: boolean;
  /** `last` is a crash, which no cache keeps. The next pass reports it, where trying again would never end. */
  hasUnreportedCrash: boolean;
}

/** Answers with the last value while it computes the next. Once that is ready, it asks its host to check again. */
export class Background {
  private readonly jobs = new Map<string, Job>();
  private readonly states = new Map<string, unknown>();
  /** Within a pass, a question always gets the same answer. */
  private answers = new Map<string, Promise<Latest<unknown>>>();
  /** Jobs run in turn, since each may hold a whole compiler in memory. */
  private queue: Promise<unknown> = Promise.resolve();
  /** Whether the latest pass got an outdated value. */
  isBehind = false;

  constructor(
    private readonly config: { root: string; cacheDir: string | false; isReadOnly?: boolean },
    private readonly checkAgain: () => void,
  ) {}

  startPass(): void {
    this.answers = new Map();
    this.isBehind = false;
  }

  /** As `Cache.remember`, but it waits only when there is no earlier value for the key. */
  latest<T>(kind: string, key: unknown, compute: () => Promise<Computed<T>>): Promise<Latest<T>> {
    const name = JSON.stringify([kind, key]);
    if (!this.answers.has(name)) this.answers.set(name, this.answer(this.jobOf(name), kind, key, compute));
    return this.answers.get(name) as Promise<Latest<T>>;
  }

  /** A map that a feature keeps from one pass to the next. */
  stateOf<T>(name: string): Map<string, T> {
    if (!this.states.has(name)) this.states.set(name, new Map());
    return this.states.get(name) as Map<string, T>;
  }

  private jobOf(name: string): Job {
    if (!this.jobs.has(name)) {
      const cache = new ResultCache(this.config.root, this.config.cacheDir, this.config.isReadOnly);
      this.jobs.set(name, { cache, isRunning: false, isOvertaken: false, hasUnreportedCrash: false });
    }
    return this.jobs.get(name)!;
  }

  private async answer(
    job: Job,
    kind: string,
    key: unknown,
    compute: () => Promise<Computed<unknown>>,
  ): Promise<Latest<unknown>> {
    const { cache, last } = job;
    if (last && job.hasUnreportedCrash) {
      job.hasUnreportedCrash = false;
      return last;
    }
    job.isOvertaken = job.isRunning;
    if (!job.isRunning) {
      cache.startPass();
      if (!last || cache.get(kind, cache.idOf(kind, key))) return (job.last = await cache.remember(kind, key, compute));
      job.isRunning = true;
      this.queue = this.queue.then(() => this.refresh(job, kind, key, compute));
    }
    this.isBehind = true;
    return { ...last!, isOutdated: true };
  }

  private async refresh(
    job: Job,
    kind: string,
    key: unknown,
    compute: () => Promise<Computed<unknown>>,
  ): Promise<void> {
    const { reads } = job.last!;
    try {
      job.last = await job.cache.remember(kind, key, async () => {
        const computed = await compute();
        if (!computed.transient) return computed;
        job.hasUnreportedCrash = !job.isOvertaken;
        // A crash does not tell what it read, and an edit to those files must still bring another try.
        return { ...computed, reads: mergeReads([reads, computed.reads]) };
      });
    } catch {
      // With no earlier value, the next pass computes it itself, and its host gets the error.
      job.last = undefined;
    }
    job.isRunning = false;
    this.checkAgain();
  }
}
