import { spawnSync } from 'node:child_process';
import fs from 'node:fs';

/** What a run leaves behind if nobody ends it. */
export interface Leftover {
  folder: string;
  /** The leader of its process group, while that may have members. */
  pid?: number;
}

export function killTree(pid: number): void {
  try {
    if (process.platform === 'win32') spawnSync('taskkill', ['/pid', String(pid), '/t', '/f']);
    else process.kill(-pid, 'SIGKILL');
  } catch {
    // All of them have ended.
  }
}

export function clearUp({ folder, pid }: Leftover): void {
  if (pid) killTree(pid);
  try {
    fs.rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  } catch {
    // A sample took away our right to delete it, which says nothing about its result.
  }
}
