// Keeps a sample that did not ask to run from the network, other processes and the user's files. It guards against
// accidents, such as a page that shows `fs.rmSync(...)`. It is no sandbox for hostile code.
// These guards end the sample and give the reason. Node's permission model (`../permissions.ts`) refuses the rarer ways.
import childProcess from 'node:child_process';
import dgram from 'node:dgram';
import dns from 'node:dns';
import fs from 'node:fs';
import Module, { syncBuiltinESMExports } from 'node:module';
import net from 'node:net';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import threads from 'node:worker_threads';
import type { Journal } from './journal.js';

// Taken before the sample or the tracing can replace them.
const { existsSync, realpathSync, constants } = fs;

/** For each function of `fs` that changes files, the arguments that name them. A link's target can be written through it. */
const WRITERS: [names: string, positions: number[]][] = [
  ['writeFile appendFile truncate mkdir mkdtemp rm rmdir unlink chmod lchmod chown lchown utimes lutimes', [0]],
  ['copyFile cp', [1]],
  ['rename link symlink', [0, 1]],
];
/** These change a file even through a descriptor that is open for reading. */
const METADATA_WRITERS = ['chmod', 'chown', 'utimes'];
const WRITING_FLAGS = constants.O_WRONLY | constants.O_RDWR | constants.O_CREAT | constants.O_TRUNC;

/** Ends the sample at its first attempt, so that no `catch` can go on to another. It may write within `folder`. */
export function confine(journal: Journal, folder: string): void {
  const exit = process.exit.bind(process);
  const guard = (owner: object, name: string, what: string, isRefused = (..._: unknown[]): boolean => true): void => {
    const original: unknown = Reflect.get(owner, name);
    if (typeof original !== 'function') return;
    const check = (args: unknown[]): unknown[] => {
      if (journal.isPaused || !isRefused(...args)) return args;
      journal.write({ kind: 'refused', what });
      return exit(1);
    };
    const guarded = new Proxy(original, {
      apply: (target, self, args) => Reflect.apply(target, self, check(args)),
      construct: (target, args, newTarget) => Reflect.construct(target, check(args), newTarget),
    });
    Reflect.set(owner, name, guarded);
  };

  const network = 'use the network';
  guard(net.Socket.prototype, 'connect', network);
  guard(net.Server.prototype, 'listen', network);
  for (const name of ['bind', 'connect', 'send']) guard(dgram.Socket.prototype, name, network);
  for (const owner of [dns, dns.promises, dns.Resolver.prototype, dns.promises.Resolver.prototype]) {
    const lookups = Object.getOwnPropertyNames(owner).filter((name) => /^(lookup|resolve|reverse)/.test(name));
    for (const name of lookups) guard(owner, name, network);
  }

  for (const name of ['spawnSync', 'execSync', 'execFileSync']) guard(childProcess, name, 'start a process');
  guard(childProcess.ChildProcess.prototype, 'spawn', 'start a process');
  guard(process, 'execve', 'start a process');
  guard(process, 'kill', 'signal a process');
  // What these run would not be held by the guards.
  guard(threads, 'Worker', 'start a thread');
  guard(Module, 'register', 'start a thread');
  guard(process, 'dlopen', 'load a native addon');

  const change = 'change a file outside its temporary folder';
  const isOutside = (target: unknown): boolean => liesOutside(folder, target);
  for (const [owner, suffix] of [
    [fs, ''],
    [fs, 'Sync'],
    [fs.promises, ''],
  ] as const) {
    for (const [names, positions] of WRITERS) {
      for (const name of names.split(' '))
        guard(owner, name + suffix, change, (...args) => positions.some((position) => isOutside(args[position])));
    }
    for (const name of METADATA_WRITERS) guard(owner, `f${name}${suffix}`, change);
    guard(owner, `open${suffix}`, change, (target, flags) => isForWriting(flags) && isOutside(target));
    guard(owner, `readFile${suffix}`, change, (target, options) => {
      return isForWriting((options as { flag?: unknown } | undefined)?.flag) && isOutside(target);
    });
  }
  const { open } = fs.promises;
  fs.promises.open = async (...args) => {
    const handle = await open(...args);
    for (const name of METADATA_WRITERS) guard(handle, name, change, () => isOutside(args[0]));
    return handle;
  };
  // Node writes traces, profiles and the like to the working folder.
  guard(process, 'chdir', 'leave its temporary folder', isOutside);
  syncBuiltinESMExports();
}

function isForWriting(flags: unknown): boolean {
  return typeof flags === 'number' ? (flags & WRITING_FLAGS) !== 0 : typeof flags === 'string' && /[wa+]/.test(flags);
}

/** A descriptor is no path: it was checked when it was opened. */
function liesOutside(folder: string, target: unknown): boolean {
  const name = target instanceof URL ? fileURLToPath(target) : target;
  if (typeof name !== 'string' && !(name instanceof Uint8Array)) return false;
  let existing = path.resolve(Buffer.from(name).toString());
  while (!existsSync(existing)) existing = path.dirname(existing);
  return !(realpathSync(existing) + path.sep).startsWith(folder + path.sep);
}
