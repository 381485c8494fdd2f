// Starts a child process, enforces its limits and collects its output.
import { spawn } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import pLimit from 'p-limit';
import { distPath } from '../../base/paths.js';
import type { Config } from '../../config/schema.js';
import type { Computed } from '../cache/types.js';
import { killTree, type Leftover } from './cleanup.js';
import { FOLDER, type RunJob, type JournalEntry } from './job.js';
import { release, track } from './leftovers.js';
import { limitsOf, type RunLimits } from './limits.js';
import { plugAndPlay } from './pnp.js';
import { pathScrubber } from './portable.js';
import type { RunFacts } from './types.js';

export interface ProcessResult extends Pick<RunFacts, 'outcome' | 'exitCode'> {
  stdout: string;
  /** Empty for a sample, whose two streams are one. */
  stderr: string;
}

type Launched = Computed<ProcessResult> & { journal: JournalEntry[] };

const POLL_INTERVAL = 20;
/** Megabytes that Node itself and its loader thread take. */
const RUNTIME_MEMORY = 128;
const PASSED_ON = ['PATH', 'PATHEXT', 'SystemRoot', 'ComSpec'];

const inFreeSlot = pLimit(Math.min(os.availableParallelism(), 8));

/** Runs a job in a child process and a temporary folder, within the limits. Nothing of either is left afterwards. */
export function launch(job: RunJob, config: Config): Promise<Launched> {
  return inFreeSlot(launchNow, job, config);
}

async function launchNow(job: RunJob, config: Config): Promise<Launched> {
  let run: Leftover | undefined;
  try {
    run = { folder: fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'code-samples-run-'))) };
    track(run);
    prepare(run.folder, job);
    const limits = limitsOf(config);
    const pnp = plugAndPlay(job.root);
    const result = collect(run.folder, job, limits, await supervise(run, job, limits, pnp.env));
    result.reads.files.push(...pnp.files);
    return result;
  } finally {
    if (run) release(run);
  }
}

function prepare(folder: string, job: RunJob): void {
  const work = path.join(folder, FOLDER.work);
  fs.mkdirSync(work);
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

type Exit = Pick<ProcessResult, 'outcome' | 'exitCode'>;

function supervise(run: Leftover, job: RunJob, limits: RunLimits, env: NodeJS.ProcessEnv): Promise<Exit> {
  const work = path.join(run.folder, FOLDER.work);
  // Unlike pipes, files keep the order of the two streams, and lose nothing to `process.exit`.
  const names = job.args ? [FOLDER.stdout, FOLDER.stderr] : [FOLDER.stdout];
  const streams = names.map((name) => fs.openSync(path.join(run.folder, name), 'a'));
  const flags = [`--max-old-space-size=${Math.ceil(limits.memory)}`, '--no-warnings'];
  const child = spawn(process.execPath, [...flags, distPath('core/run/child/main.js'), run.folder], {
    cwd: job.terminalIn ?? work,
    env: {
      ...Object.fromEntries(PASSED_ON.map((name) => [name, process.env[name]])),
      ...Object.fromEntries(['HOME', 'USERPROFILE', 'TMPDIR', 'TEMP', 'TMP'].map((name) => [name, work])),
      ...env,
      TZ: 'UTC',
      LANG: 'en_US.UTF-8',
      ...(job.terminalIn ? { FORCE_COLOR: '1' } : { NO_COLOR: '1' }),
    },
    stdio: ['ignore', streams[0], streams.at(-1)],
    // A process group of its own, so that its children can be ended with it.
    detached: process.platform !== 'win32',
    windowsHide: true,
  });
  run.pid = child.pid;
  track(run);

  const deadline = performance.now() + limits.timeout;
  const isFlooding = (): boolean => streams.reduce((sum, stream) => sum + fs.fstatSync(stream).size, 0) > limits.output;
  let exceeded: Exit['outcome'] | undefined;
  const poll = setInterval(() => {
    if (isFlooding()) exceeded ??= 'output-limit';
    if (residentMegabytes(child.pid) > limits.memory + RUNTIME_MEMORY) exceeded ??= 'memory-limit';
    if (performance.now() > deadline) exceeded ??= 'timeout';
    if (exceeded && child.pid) killTree(child.pid, true);
  }, POLL_INTERVAL);

  return new Promise<Exit>((resolve, reject) => {
    child.on('error', reject).on('exit', (exitCode, signal) => {
      clearInterval(poll);
      killTree(child.pid!, false);
      run.pid = undefined;
      // An exit of its own stands, even if this process was too busy to see it in time.
      const stopped = isFlooding() ? 'output-limit' : signal || process.platform === 'win32' ? exceeded : undefined;
      resolve({ outcome: stopped ?? (exitCode === 0 ? 'finished' : 'exited'), exitCode });
    });
  }).finally(() => {
    clearInterval(poll);
    streams.forEach((stream) => fs.closeSync(stream));
  });
}

/** Buffers lie outside the heap that Node limits. Only Linux tells of them cheaply. */
function residentMegabytes(pid: number | undefined): number {
  return Number(/VmRSS:\s*(\d+)/.exec(readStart(`/proc/${pid}/status`, 4096))?.[1] ?? 0) / 1024;
}

function readStart(file: string, bytes: number): string {
  let descriptor: number | undefined;
  try {
    descriptor = fs.openSync(file, 'r');
    const buffer = Buffer.allocUnsafe(Math.min(bytes, fs.fstatSync(descriptor).size || 4096));
    return buffer.toString('utf8', 0, fs.readSync(descriptor, buffer));
  } catch {
    return '';
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}

function collect(folder: string, job: RunJob, limits: RunLimits, exit: Exit): Awaited<ReturnType<typeof launch>> {
  const clean = pathScrubber(job.root, path.join(folder, FOLDER.work));
  const read = (name: string, bytes: number): string => readStart(path.join(folder, name), Math.ceil(bytes));
  const [stdout, stderr] = [read(FOLDER.stdout, limits.output), read(FOLDER.stderr, limits.output)];
  // What follows the last line break is empty, or was cut short.
  const lines = read(FOLDER.journal, Infinity).split('\n').slice(0, -1);
  const journal = lines.map(
    (line) =>
      JSON.parse(line, (key, value) =>
        typeof value === 'string' && key !== 'path' ? clean(value) : value,
      ) as JournalEntry,
  );

  let { outcome } = exit;
  if (outcome === 'exited' && journal.some(({ kind }) => kind === 'thrown')) outcome = 'threw';
  if (outcome === 'exited' && /FATAL ERROR: .*(out of memory|Allocation failed)/.test(stdout + stderr))
    outcome = 'memory-limit';
  const said = journal.reduce((sum, entry) => sum + ('text' in entry ? Buffer.byteLength(entry.text) : 0), 0);
  if (said > limits.output) outcome = 'output-limit';

  const own = (text: string): string => clean(text.replace(/\s*<--- Last few GCs --->[^]*/, '\n'));
  const pathsOf = (kind: 'files' | 'directories'): string[] => [
    ...new Set(journal.flatMap((entry) => (entry.kind === kind ? entry.path : []))),
  ];
  const wasStopped = exit.exitCode === null || outcome === 'timeout' || outcome === 'memory-limit';
  return {
    value: { outcome, exitCode: exit.exitCode, stdout: own(stdout), stderr: own(stderr) },
    reads: { files: pathsOf('files'), directories: pathsOf('directories') },
    transient: wasStopped || journal.some(({ kind }) => kind === 'untraceable'),
    journal: outcome === 'output-limit' ? [] : journal,
  };
}
