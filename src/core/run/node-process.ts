// What every child process starts with: a temporary folder, a bare environment and a limit on its memory.
import { spawn, type ChildProcess, type StdioOptions } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { distPath } from '../../base/paths.js';
import { killTree, type Leftover } from './cleanup.js';
import { FOLDER } from './job.js';
import { track } from './leftovers.js';
import type { RunLimits } from './limits.js';

export const POLL_INTERVAL = 20;
/** Megabytes that Node itself and its loader thread take. */
const RUNTIME_MEMORY = 128;
const PASSED_ON = ['PATH', 'PATHEXT', 'SystemRoot', 'ComSpec'];

interface NodeOptions {
  /** From `dist`. Its one argument is the run's folder. */
  script: string;
  memory: number;
  stdio: StdioOptions;
  flags?: string[];
  env?: NodeJS.ProcessEnv;
  terminalIn?: string;
}

/** The caller must `release` it. */
export function newRunFolder(): Leftover {
  const run = { folder: fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'code-samples-run-'))) };
  track(run);
  fs.mkdirSync(path.join(run.folder, FOLDER.work));
  return run;
}

export function spawnNode(run: Leftover, options: NodeOptions): ChildProcess {
  const { script, memory, stdio, flags = [], env, terminalIn } = options;
  const work = path.join(run.folder, FOLDER.work);
  const allFlags = [`--max-old-space-size=${Math.ceil(memory)}`, '--no-warnings', ...flags];
  const child = spawn(process.execPath, [...allFlags, distPath(script), run.folder], {
    cwd: terminalIn ?? work,
    env: {
      ...Object.fromEntries(PASSED_ON.map((name) => [name, process.env[name]])),
      ...Object.fromEntries(['HOME', 'USERPROFILE', 'TMPDIR', 'TEMP', 'TMP'].map((name) => [name, work])),
      TZ: 'UTC',
      LANG: 'en_US.UTF-8',
      ...(terminalIn ? { FORCE_COLOR: '1' } : { NO_COLOR: '1' }),
      ...env,
    },
    stdio,
    // A process group of its own, so that its children can be ended with it.
    detached: process.platform !== 'win32',
    windowsHide: true,
  });
  run.pid = child.pid;
  track(run);
  child.on('exit', () => {
    killTree(child.pid!, false);
    run.pid = undefined;
  });
  return child;
}

/** Buffers lie outside the heap that Node limits. Only Linux tells of them cheaply. */
export function isOverMemory(pid: number | undefined, limits: RunLimits): boolean {
  const kilobytes = Number(/VmRSS:\s*(\d+)/.exec(readStart(`/proc/${pid}/status`, 4096))?.[1] ?? 0);
  return kilobytes / 1024 > limits.memory + RUNTIME_MEMORY;
}

/** Up to so many bytes of a file, or nothing if it cannot be read. */
export function readStart(file: string, bytes: number): string {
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
