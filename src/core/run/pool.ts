// Starting Node costs far more than most samples do. So a sample first runs in a new `vm` context of a process that
// stays. There it has no way to affect anything outside: at its first use of more than ECMAScript, the console and
// such modules as need no more, and whenever it does not end well, the attempt is dropped and it gets its own process.
import type { ChildProcess } from 'node:child_process';
import os from 'node:os';
import pLimit from 'p-limit';
import type { Config } from '../../config/schema.js';
import type { Leftover } from './cleanup.js';
import type { ContextMessage, ContextRequest, RawResult, RunJob } from './job.js';
import { release } from './leftovers.js';
import { limitsOf, type RunLimits } from './limits.js';
import { isOverMemory, newRunFolder, POLL_INTERVAL, spawnNode } from './node-process.js';
import { plugAndPlay } from './pnp.js';
import { summarize, type JobResult } from './summarize.js';

/** Milliseconds after which a sample stops holding up the others. */
const TIME_SLICE = 2000;
const IDLE_TIME = 1000;
const FLAGS = ['--experimental-vm-modules', '--experimental-import-meta-resolve'];

const inFreeSlot = pLimit(Math.min(Math.ceil(os.availableParallelism() / 2), 4));
const idle = new Set<SharedProcess>();

/** Runs a job in a context, or gives `undefined` if it needs a process of its own. */
export async function tryInContext(job: RunJob, config: Config): Promise<JobResult | undefined> {
  if (job.repl || plugAndPlay(job.root).files.length > 0) return undefined;
  const limits = limitsOf(config);
  return inFreeSlot(async () => {
    const shared = [...idle].find(({ memory }) => memory === limits.memory) ?? new SharedProcess(limits.memory);
    const result = await shared.run(job, limits);
    return result && summarize(result, { outcome: 'finished', exitCode: 0 }, job, limits, shared.leftover.folder);
  });
}

class SharedProcess {
  readonly leftover: Leftover = newRunFolder();
  private readonly child: ChildProcess;
  private idleTimer?: NodeJS.Timeout;
  private hasEnded = false;
  private onMessage?: (message: ContextMessage) => void;

  constructor(readonly memory: number) {
    this.child = spawnNode(this.leftover, {
      script: 'core/run/child/contexts/main.js',
      flags: FLAGS,
      memory,
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    });
    this.child.on('message', (message: ContextMessage) => this.onMessage?.(message));
    this.child.on('error', () => this.end());
    this.child.on('exit', () => this.end());
    // While it works, the poll keeps this process alive.
    this.child.unref();
    this.child.channel?.unref();
  }

  run(job: RunJob, limits: RunLimits): Promise<RawResult | undefined> {
    idle.delete(this);
    clearTimeout(this.idleTimer);
    return new Promise((resolve) => {
      // Counted in polls, so that the time in which this process is too busy to hear of progress does not count.
      let timeLeft = Math.max(limits.timeout, TIME_SLICE);
      const poll = setInterval(() => {
        timeLeft -= POLL_INTERVAL;
        if (timeLeft < 0 || isOverMemory(this.child.pid, limits)) this.end();
      }, POLL_INTERVAL);
      this.onMessage = (message) => {
        timeLeft = Math.min(limits.timeout, TIME_SLICE);
        if (message.kind === 'progress') return;
        clearInterval(poll);
        this.onMessage = undefined;
        const isWithinLimit = !isOverMemory(this.child.pid, limits);
        if (message.isReusable && isWithinLimit) {
          idle.add(this);
          this.idleTimer = setTimeout(() => this.end(), IDLE_TIME).unref();
        } else this.end();
        resolve(isWithinLimit ? message.result : undefined);
      };
      this.child.send({ job, limits } satisfies ContextRequest);
    });
  }

  private end(): void {
    if (this.hasEnded) return;
    this.hasEnded = true;
    idle.delete(this);
    release(this.leftover);
    this.onMessage?.({ kind: 'done', isReusable: false });
  }
}
