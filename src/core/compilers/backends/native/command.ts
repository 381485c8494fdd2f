// Starts and stops TypeScript 7 through its `tsc` command, a Node script that finds the program for this platform.
import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import type { Installation } from '../../locate.js';

// Where Node has no `execve`, the script stays as the program's parent, and the two must be stopped as a group.
// Windows has no groups, but ends a Node process's children with it.
const HAS_GROUPS = process.platform !== 'win32';

/** Is told when a process starts and when it ends, so that it can be stopped from another thread. */
export type ProcessListener = (pid: number, isRunning: boolean) => void;

interface Manifest {
  bin?: string | Record<string, string>;
  optionalDependencies?: Record<string, string>;
}

function readManifest(directory: string): Manifest & { script: string } {
  const manifest = JSON.parse(fs.readFileSync(path.join(directory, 'package.json'), 'utf8')) as Manifest;
  const { bin } = manifest;
  const script = typeof bin === 'string' ? bin : (bin?.tsc ?? bin?.tsgo);
  if (script === undefined) throw new Error('Its package has no "tsc" command.');
  return { ...manifest, script: path.join(directory, script) };
}

/** What must be installed for the command to start: its package, and the one for this platform. */
export function filesOfCommand({ directory }: Installation): string[] {
  const manifest = path.join(directory, 'package.json');
  const { script, optionalDependencies = {} } = readManifest(directory);
  const platformManifests = Object.keys(optionalDependencies)
    .filter((name) => name.endsWith(`-${process.platform}-${process.arch}`))
    .flatMap((name) =>
      (createRequire(manifest).resolve.paths(name) ?? []).map((each) => path.join(each, name, 'package.json')),
    );
  return [manifest, script, ...platformManifests.filter((file) => fs.existsSync(file))];
}

export function spawnCompiler(
  { directory, executable }: Installation,
  args: string[],
  onProcess?: ProcessListener,
): ChildProcessWithoutNullStreams {
  const allArgs = executable ? args : [readManifest(directory).script, ...args];
  const child = spawn(executable ?? process.execPath, allArgs, { detached: HAS_GROUPS, windowsHide: true });
  const { pid } = child;
  if (pid !== undefined) {
    onProcess?.(pid, true);
    child.on('exit', () => onProcess?.(pid, false));
  }
  return child;
}

export function stopCompiler({ pid, exitCode, signalCode }: ChildProcessWithoutNullStreams): void {
  if (pid !== undefined && exitCode === null && signalCode === null) killCompiler(pid);
}

/** Only for a process that has not exited, as its id may since have gone to another. */
export function killCompiler(pid: number): void {
  // The process that the API starts leads no group.
  for (const id of HAS_GROUPS ? [-pid, pid] : [pid]) {
    try {
      return void process.kill(id, 'SIGKILL');
    } catch {
      // There is no such group, or it has just ended.
    }
  }
}

/** The line of a crashed program's output that says why. Node prints the throwing source line before the error. */
export function causeIn(output: string): string {
  return (
    /^(?:\w*Error(?: \[\w+\])?|panic|fatal error): .*/m.exec(output)?.[0] ?? output.trim().split('\n')[0]!
  ).trim();
}
