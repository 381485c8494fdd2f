// A time limit that a busy machine does not use up: time spent waiting for a core is not counted.
import fs from 'node:fs';
import os from 'node:os';

/** Milliseconds that a thread has spent on a core, and ready to run without one. */
export interface ThreadTimes {
  running: number;
  waiting: number;
}

export interface Timed {
  /** How long the work took, as a `TimeLimit` counts. Absent or 0 if it was quick, or came from the cache. */
  milliseconds?: number;
}

const MAX_INTERVAL = 250;
/** Where only the load average is known, a limit is stretched by at most this factor. */
const MAX_SLOWDOWN = 10;

/** It starts when it is made, and keeps the process alive until it is stopped or exceeded. */
export class TimeLimit {
  /** Milliseconds that have counted so far. Work that is shorter than one interval is not measured, and costs nothing. */
  used = 0;
  private readonly timer: NodeJS.Timeout;

  /** `readThreads` gives the times of the threads that do the work, as `threadTimesOf` does. */
  constructor(limit: number, readThreads: () => Map<string, ThreadTimes>, onExceeded: () => void) {
    const interval = Math.min(limit / 4, MAX_INTERVAL);
    let last: { time: number; threads: Map<string, ThreadTimes> } | undefined;
    this.timer = setInterval(() => {
      const now = { time: performance.now(), threads: readThreads() };
      // After a long gap, this thread was busy or the machine asleep, and news of the work may be waiting to be read.
      if (last) this.used += Math.min(countedTime(now.time - last.time, last.threads, now.threads), 2 * interval);
      last = now;
      if (this.used < limit) return;
      this.stop();
      onExceeded();
    }, interval);
  }

  stop(): void {
    clearInterval(this.timer);
  }
}

/** How long an interval would have taken on an idle machine. Sleeping counts, and so does the busiest thread's work. */
function countedTime(elapsed: number, before: Map<string, ThreadTimes>, after: Map<string, ThreadTimes>): number {
  if (after.size === 0) {
    const slowdown = os.loadavg()[0]! / os.availableParallelism();
    return elapsed / Math.min(Math.max(slowdown, 1), MAX_SLOWDOWN);
  }
  let [busiest, waited] = [0, 0];
  for (const [id, { running, waiting }] of after) {
    busiest = Math.max(busiest, running - (before.get(id)?.running ?? 0));
    waited += waiting - (before.get(id)?.waiting ?? 0);
  }
  return Math.min(elapsed, Math.max(busiest, elapsed - waited));
}

/** The threads of some processes, by their ids. Only Linux tells of them: elsewhere there are none. */
export function threadTimesOf(pids: number[]): Map<string, ThreadTimes> {
  const threads = new Map<string, ThreadTimes>();
  for (const pid of pids) {
    for (const id of unlessGone(() => fs.readdirSync(`/proc/${pid}/task`)) ?? []) {
      const text = unlessGone(() => fs.readFileSync(`/proc/${pid}/task/${id}/schedstat`, 'utf8'));
      const [running, waiting = 0] = text?.split(' ').map((nanoseconds) => Number(nanoseconds) / 1e6) ?? [];
      if (running) threads.set(id, { running, waiting });
    }
  }
  return threads;
}

function unlessGone<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
