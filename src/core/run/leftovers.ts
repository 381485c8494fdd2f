// Tracks running samples, so that they are cleaned up even if this process is killed.
import { spawn, type ChildProcess } from 'node:child_process';
import type { Socket } from 'node:net';
import { distPath } from '../../base/paths.js';
import { cleanUpRun, type Leftover } from './cleanup.js';
import { plugAndPlay } from './pnp.js';

const leftovers = new Set<Leftover>();
let reaper: ChildProcess | undefined;

/** Sees that a run is cleared up however this process ends. Call it again when `pid` changes. */
export function track(leftover: Leftover): void {
  leftovers.add(leftover);
  tellReaper();
}

export function release(leftover: Leftover): void {
  cleanUpRun(leftover, true);
  leftovers.delete(leftover);
  tellReaper();
}

function tellReaper(): void {
  if (!reaper) {
    process.on('exit', () => [...leftovers].forEach(release));
    reaper = spawn(process.execPath, [distPath('core/run/reaper.js')], {
      stdio: ['pipe', 'ignore', 'ignore'],
      env: plugAndPlay().env,
      detached: true,
      windowsHide: true,
    });
    // It is only a second line of defence, so runs go on without it.
    reaper.on('error', () => {}).unref();
    (reaper.stdin as Socket | null)?.on('error', () => {}).unref();
  }
  reaper.stdin?.write(`${JSON.stringify([...leftovers])}\n`);
}
