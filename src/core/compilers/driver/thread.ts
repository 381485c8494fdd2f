import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { Worker } from 'node:worker_threads';
import { distPath } from '../../../base/paths.js';
import { threadTimesOf, TimeLimit } from '../../../base/time-limit.js';
import type { Snapshot } from '../../cache/fingerprint.js';
import { killCompiler } from '../backends/native/command.js';
import type { CompileJob, Preload, StartFailure, WorkerMessage, WorkerSetup } from '../messages.js';
import type { CompileFacts } from '../types.js';

export interface CompileLimits {
  /** Milliseconds for one sample. */
  timeout: number;
  /** Megabytes of heap. */
  memory: number;
}

/** How a thread ended in the middle of a job. */
export interface ThreadFailure {
  cause: 'timeout' | 'memory' | 'crash';
  message: string;
  /** The sample that it was working on, if any. */
  number: number | undefined;
}

/** Loading the compiler and parsing libraries is no sample's fault, so it gets at least this long. */
export const SETUP_TIMEOUT = 60_000;

/** One compiler thread, watched from outside, since a checker in a loop cannot be asked to stop. */
export class CompilerThread {
  isDead = false;
  private readonly worker: Worker;
  private readonly scratch = path.join(os.tmpdir(), `code-samples-${randomUUID()}`);
  private readonly loading: Promise<StartFailure | undefined>;
  private readonly processes = new Set<number>();
  private hasWorked = false;
  private lastError: NodeJS.ErrnoException | undefined;

  constructor(
    setup: WorkerSetup,
    private readonly limits: CompileLimits,
  ) {
    this.worker = new Worker(distPath('core/compilers/driver/worker.js'), {
      workerData: { ...setup, scratch: this.scratch },
      execArgv: [],
      resourceLimits: { maxOldGenerationSizeMb: limits.memory },
    });
    this.worker.on('error', (error) => (this.lastError = error as Error));
    this.worker.on('exit', () => (this.isDead = true));
    this.loading = new Promise((resolve) => {
      this.worker.on('message', (message: WorkerMessage) => {
        if (message.type === 'loaded') resolve(undefined);
        if (message.type === 'process') this.track(message.pid, message.isRunning);
      });
      this.worker.once('exit', () => resolve({ cause: this.lastError?.message ?? 'It ended while it was loading.' }));
    });
    this.worker.unref();
  }

  /** Resolves when the compiler has loaded, or with the reason why it cannot. */
  async load(): Promise<StartFailure | undefined> {
    let limit: TimeLimit | undefined;
    const cause = `It had not loaded after ${SETUP_TIMEOUT / 1000} s.`;
    const failure = await Promise.race([
      this.loading,
      new Promise<StartFailure>(
        (resolve) => (limit = this.startTimeLimit(SETUP_TIMEOUT, () => resolve({ cause, isTimeout: true }))),
      ),
    ]);
    limit?.stop();
    // Too low a memory limit is no fault of the compiler's, and is reported for the samples.
    return this.lastError?.code === 'ERR_WORKER_OUT_OF_MEMORY' ? undefined : failure;
  }

  /** Does nothing once the thread has been given any work. */
  preload(wanted: Preload): void {
    if (!this.hasWorked) this.worker.postMessage(wanted);
    this.hasWorked = true;
  }

  /** Resolves when the job is done, or with the reason why it never will be. */
  run(
    job: CompileJob,
    onFinished: (number: number, facts: CompileFacts, snapshots: Snapshot[], milliseconds: number) => void,
  ): Promise<ThreadFailure | null> {
    const { worker, limits } = this;
    this.hasWorked = true;
    return new Promise((resolve) => {
      const snapshots: Snapshot[] = [];
      let current: number | undefined;
      let limit: TimeLimit | undefined;

      const end = (failure: ThreadFailure | null): void => {
        limit?.stop();
        worker.off('message', onMessage).off('exit', onExit).unref();
        if (failure) void this.close();
        resolve(failure);
      };
      // The limit also keeps the process alive while there is work.
      const watch = (number: number | undefined): void => {
        current = number;
        limit?.stop();
        const allowed = number === undefined ? Math.max(limits.timeout, SETUP_TIMEOUT) : limits.timeout;
        limit = this.startTimeLimit(allowed, () => end({ cause: 'timeout', message: '', number }));
      };
      const onExit = (): void => {
        const cause = this.lastError?.code === 'ERR_WORKER_OUT_OF_MEMORY' ? 'memory' : 'crash';
        end({ cause, message: this.lastError?.message ?? 'Its thread ended.', number: current });
      };
      const onMessage = (message: WorkerMessage): void => {
        if (message.type === 'loaded' || message.type === 'process') return;
        if (message.type === 'started') return watch(message.number);
        const milliseconds = current === undefined ? 0 : limit!.used;
        watch(undefined);
        if (message.type === 'done') return end(null);
        snapshots.push(...message.newSnapshots);
        onFinished(
          message.number,
          message.facts,
          message.snapshots.map((index) => snapshots[index]!),
          milliseconds,
        );
      };

      worker.on('message', onMessage).on('exit', onExit);
      watch(undefined);
      worker.postMessage(job);
    });
  }

  async close(): Promise<void> {
    this.isDead = true;
    // A thread that waits for the native compiler's answer stops only when that process has ended.
    const stopped = this.worker.terminate();
    this.cleanUp();
    await stopped;
    this.cleanUp();
  }

  private startTimeLimit(milliseconds: number, onExceeded: () => void): TimeLimit {
    return new TimeLimit(milliseconds, () => threadTimesOf([process.pid, ...this.processes]), onExceeded);
  }

  private track(pid: number, isRunning: boolean): void {
    this.processes[isRunning ? 'add' : 'delete'](pid);
    process.off('exit', this.cleanUp);
    if (this.isDead) this.cleanUp();
    else if (this.processes.size > 0) process.on('exit', this.cleanUp);
  }

  /** Clears away what a thread that was stopped has left. */
  private readonly cleanUp = (): void => {
    process.off('exit', this.cleanUp);
    this.processes.forEach((pid) => killCompiler(pid));
    this.processes.clear();
    fs.rmSync(this.scratch, { recursive: true, force: true, maxRetries: 3 });
  };
}
