// Runs a job in a process of its own, and enforces its limits.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import pLimit from 'p-limit';
import { threadTimesOf, TimeLimit } from '../../base/time-limit.js';
import type { Config } from '../../config/schema.js';
import { killTree, type Leftover } from './cleanup.js';
import { FOLDER, type RawResult, type RunJob } from './job.js';
import { release } from './leftovers.js';
import { limitsOf, type RunLimits } from './limits.js';
import { isOverMemory, newRunFolder, POLL_INTERVAL, readStart, spawnNode } from './node-process.js';
import { permissionFlags } from './permissions.js';
import { plugAndPlay } from './pnp.js';
import { summarize, type Exit, type JobResult } from './summarize.js';

const inFreeSlot = pLimit(Math.min(os.availableParallelism(), 8));

/** Runs a job in a child process and a temporary folder, within the limits. Nothing of either is left afterwards. */
export function launch(job: RunJob, config: Config, env: NodeJS.ProcessEnv = {}): Promise<JobResult> {
  return inFreeSlot(async () => {
    const run = newRunFolder();
    try {
      prepare(run.folder, job);
      const limits = limitsOf(config);
      const pnp = plugAndPlay(job.root);
      const exit = await supervise(run, job, limits, { ...env, ...pnp.env });
      const result = summarize(collect(run.folder, limits), exit, job, limits, run.folder);
      result.reads.files.push(...pnp.files);
      return result;
    } finally {
      release(run);
    }
  });
}

function prepare(folder: string, job: RunJob): void {
  const work = path.join(folder, FOLDER.work);
  fs.writeFileSync(path.join(folder, FOLDER.job), JSON.stringify(job));
  // A sample may open its other files by name.
  for (const [file, { name, text }] of Object.entries(job.files)) {
    const copy = path.resolve(work, name);
    if (file === job.entry || !copy.startsWith(work + path.sep)) continue;
    try {
      fs.mkdirSync(path.dirname(copy), { recursive: true });
      fs.writeFileSync(copy, text);
    } catch {
      // No file can have that name. It can still be imported.
    }
  }
}

function supervise(run: Leftover, job: RunJob, limits: RunLimits, env: NodeJS.ProcessEnv): Promise<Exit> {
  // Unlike pipes, files keep the order of the two streams, and lose nothing to `process.exit`.
  const names = job.args ? [FOLDER.stdout, FOLDER.stderr] : [FOLDER.stdout];
  const streams = names.map((name) => fs.openSync(path.join(run.folder, name), 'a'));
  const child = spawnNode(run, {
    script: 'core/run/child/main.js',
    flags: job.isConfined ? permissionFlags(run.folder) : [],
    memory: limits.memory,
    stdio: ['ignore', streams[0], streams.at(-1)],
    env,
    terminalIn: job.terminalIn,
  });

  let steps = '';
  const isFlooding = (): boolean => streams.reduce((sum, stream) => sum + fs.fstatSync(stream).size, 0) > limits.output;
  let exceeded: Exit['outcome'] | undefined;
  const startTimeLimit = (): TimeLimit =>
    new TimeLimit(
      limits.timeout,
      () => threadTimesOf(child.pid ? [child.pid] : []),
      () => (exceeded ??= 'timeout'),
    );
  let timeLimit = startTimeLimit();
  const poll = setInterval(() => {
    const stepsNow = job.driver ? readStart(path.join(run.folder, FOLDER.steps), Infinity) : '';
    if (stepsNow !== steps) {
      timeLimit.stop();
      [steps, timeLimit] = [stepsNow, startTimeLimit()];
    }
    if (isFlooding()) exceeded ??= 'output-limit';
    if (isOverMemory(child.pid, limits)) exceeded ??= 'memory-limit';
    if (exceeded && child.pid) killTree(child.pid, true);
  }, POLL_INTERVAL);

  return new Promise<Exit>((resolve, reject) => {
    child.on('error', reject).on('exit', (exitCode, signal) => {
      clearInterval(poll);
      // An exit of its own stands, even if this process was too busy to see it in time.
      const stopped = isFlooding() ? 'output-limit' : signal || process.platform === 'win32' ? exceeded : undefined;
      resolve({ outcome: stopped ?? (exitCode === 0 ? 'finished' : 'exited'), exitCode, milliseconds: timeLimit.used });
    });
  }).finally(() => {
    clearInterval(poll);
    timeLimit.stop();
    streams.forEach((stream) => fs.closeSync(stream));
  });
}

function collect(folder: string, limits: RunLimits): RawResult {
  const read = (name: string, bytes: number): string => readStart(path.join(folder, name), Math.ceil(bytes));
  return {
    stdout: read(FOLDER.stdout, limits.output),
    stderr: read(FOLDER.stderr, limits.output),
    // What follows the last line break is empty, or was cut short.
    journal: read(FOLDER.journal, Infinity).split('\n').slice(0, -1),
  };
}
