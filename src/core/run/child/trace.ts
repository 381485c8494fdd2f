// Records the files that a running sample reads, for the cache.
import childProcess from 'node:child_process';
import fs from 'node:fs';
import Module, { syncBuiltinESMExports } from 'node:module';
import net from 'node:net';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import threads from 'node:worker_threads';
import { observe } from '../../../base/observe.js';
import type { Journal } from './journal.js';

const READERS = 'readFile open openAsBlob createReadStream stat lstat access exists realpath readlink copyFile'.split(
  ' ',
);

/** Records what the sample reads through `fs`, and whether it reaches beyond what can be recorded. */
export function trace(journal: Journal): void {
  const record = (target: unknown, kind: 'files' | 'directories'): void => {
    const file = target instanceof URL && target.protocol === 'file:' ? fileURLToPath(target) : target;
    if (typeof file === 'string' || Buffer.isBuffer(file)) journal.read(path.resolve(String(file)), kind);
  };
  const untraceable = (): void => journal.write({ kind: 'untraceable' });
  const list = (target: unknown, options: unknown): void => {
    record(target, 'directories');
    if ((options as { recursive?: boolean } | undefined)?.recursive) untraceable();
  };

  for (const [owner, suffix] of [
    [fs, ''],
    [fs, 'Sync'],
    [fs.promises, ''],
  ] as const) {
    for (const name of READERS) observe(owner, name + suffix, (target) => record(target, 'files'));
    for (const name of ['readdir', 'opendir']) observe(owner, name + suffix, list);
    for (const name of ['cp', 'glob', 'symlink', 'link']) observe(owner, name + suffix, untraceable);
  }
  observe(process, 'loadEnvFile', (target = '.env') => record(target, 'files'));
  observe(Module, 'register', untraceable);
  observe(net.Socket.prototype, 'connect', untraceable);
  for (const name of ['spawnSync', 'execSync', 'execFileSync']) observe(childProcess, name, untraceable);
  observe(childProcess.ChildProcess.prototype, 'spawn', (options) => {
    untraceable();
    // It must stay in the process group that ends with the sample.
    (options as { detached: boolean }).detached = false;
  });
  Reflect.set(
    threads,
    'Worker',
    new Proxy(threads.Worker, {
      construct(target, args, newTarget) {
        untraceable();
        return Reflect.construct(target, args, newTarget);
      },
    }),
  );
  syncBuiltinESMExports();
}
