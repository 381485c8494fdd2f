import { spawnSync } from 'node:child_process';
import fs from 'node:fs';

/** A run's temporary folder and processes, which must be cleaned up. */
export interface Leftover {
  folder: string;
  /** The leader of its process group, while that may have members. */
  pid?: number;
}

/**
 * Ends a process and its descendants. Windows gives a process id away as soon as its parent has seen it exit, so there
 * only a running child of this process is ended. Nothing is lost by that: on Windows, Node's children end with it.
 */
export function killTree(pid: number, isRunningChild: boolean): void {
  try {
    if (process.platform !== 'win32') return void process.kill(-pid, 'SIGKILL');
    // Signal 0 throws if the process has exited, and we have not heard of it yet.
    if (isRunningChild && process.kill(pid, 0)) {
      spawnSync('taskkill', ['/pid', String(pid), '/t', '/f'], { windowsHide: true });
    }
  } catch {
    // All of them have ended.
  }
}

export function cleanUpRun({ folder, pid }: Leftover, isParent: boolean): void {
  if (pid) killTree(pid, isParent);
  try {
    fs.rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  } catch {
    // A sample took away our right to delete it, which says nothing about its result.
  }
}
