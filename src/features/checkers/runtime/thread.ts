// Runs one checker in a worker, a sample at a time, and replaces the worker when a sample ends it.
import { Worker } from 'node:worker_threads';
import { distPath } from '../../../base/paths.js';
import { threadTimesOf, TimeLimit } from '../../../base/time-limit.js';
import type { CheckerJob, WorkerReply, CheckerWorkerData } from './messages.js';

export type JobOutcome = WorkerReply | { type: 'timeout' } | { type: 'not-started'; message: string };

/** In milliseconds. `compileTimeout` may raise it. */
const START_TIMEOUT = 300_000;
/** Compilers recurse deeply. */
const STACK_MEGABYTES = 16;

export class CheckerThread {
  private worker: Worker | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  private startFailure: JobOutcome | undefined;

  constructor(
    private readonly setup: CheckerWorkerData,
    private readonly timeout: number,
    /** Changes with the checker's code. */
    readonly identity: string,
  ) {}

  /** A checker that could not start is not tried again for each sample. */
  get isBroken(): boolean {
    return this.startFailure !== undefined;
  }

  check(job: CheckerJob): Promise<JobOutcome> {
    const outcome = this.queue.then(async () => {
      if (!this.worker) this.startFailure ??= await this.start();
      if (this.startFailure) return this.startFailure;
      this.worker!.postMessage(job);
      return this.nextReply(this.timeout);
    });
    this.queue = outcome.catch(() => {});
    return outcome;
  }

  async close(): Promise<void> {
    const { worker } = this;
    this.worker = undefined;
    await worker?.terminate();
  }

  private async start(): Promise<JobOutcome | undefined> {
    const worker = new Worker(distPath('features/checkers/runtime/worker.js'), {
      workerData: this.setup,
      execArgv: [],
      resourceLimits: { maxOldGenerationSizeMb: this.setup.memory, stackSizeMb: STACK_MEGABYTES },
    });
    this.worker = worker;
    // If it fails while it is idle, the next sample starts another.
    worker.on('error', () => {}).on('exit', () => this.worker === worker && (this.worker = undefined));
    const outcome = await this.nextReply(Math.max(START_TIMEOUT, this.timeout));
    if (outcome.type === 'done') return undefined;
    await this.close();
    if (outcome.type === 'memory') return outcome;
    return { type: 'not-started', message: 'message' in outcome ? outcome.message : 'It took too long.' };
  }

  private nextReply(timeout: number): Promise<JobOutcome> {
    const worker = this.worker!;
    return new Promise((resolve) => {
      const settle = (outcome: JobOutcome, isAlive = false): void => {
        limit.stop();
        worker.off('message', onMessage).off('error', onError).off('exit', onExit);
        // The limit keeps the process alive while there is work. An idle worker must not.
        worker.unref();
        resolve(isAlive ? outcome : this.close().then(() => outcome));
      };
      const onMessage = (reply: WorkerReply): void => settle(reply, reply.type !== 'memory');
      const onError = ({ code, message }: NodeJS.ErrnoException): void =>
        settle(code === 'ERR_WORKER_OUT_OF_MEMORY' ? { type: 'memory' } : { type: 'threw', message });
      const onExit = (): void => settle({ type: 'threw', message: 'Its worker ended.' });
      const limit = new TimeLimit(
        timeout,
        () => threadTimesOf([process.pid]),
        () => settle({ type: 'timeout' }),
      );
      worker.on('message', onMessage).on('error', onError).on('exit', onExit);
    });
  }
}
