// The process in which a sample runs.
import Module, { register } from 'node:module';
import { pathToFileURL } from 'node:url';
import { format, inspect } from 'node:util';
import { distPath } from '../../../base/paths.js';
import type { Observer } from '../types.js';
import { Journal, type Driver } from './journal.js';
import { hookRequire, runMain } from './require-hooks.js';
import { ModuleSources } from './sources.js';
import { describeThrown } from './thrown.js';
import { trace } from './trace.js';

// Taken before the sample can replace them.
const { wait } = Atomics;
const sleeper = new Int32Array(new SharedArrayBuffer(4));

const journal = new Journal(process.argv[2]!);
const { job } = journal;
const sources = new ModuleSources(journal);
const runRepl = job.repl && (await import('./repl.js')).runRepl;
const confine = job.isConfined ? (await import('./confine.js')).confine : undefined;
const importOwn = async <T>(module?: string): Promise<T | undefined> =>
  module === undefined ? undefined : ((await import(pathToFileURL(distPath(module)).href)) as T);
const observer = await importOwn<Observer>(job.observer);
const driver = await importOwn<Driver>(job.driver?.module);
let hasImportHooks = false;

/** Import hooks need a thread, so they are registered only for a sample that imports something. */
function hookImport(): void {
  if (hasImportHooks) return;
  hasImportHooks = true;
  journal.unrecorded(() => register('./import-hooks.js', import.meta.url, { data: journal.folder }));
}

function fail(error: unknown, isRejection: boolean): void {
  journal.write({ kind: 'thrown', thrown: describeThrown(error, isRejection, job) });
  process.exit(1);
}

/**
 * Node runs a CommonJS entry outside any promise, so its `nextTick` callbacks come before its promises, and what it
 * throws is an uncaught exception.
 */
function asMainScript(run: () => unknown): Promise<unknown> {
  return new Promise((resolve) => {
    setImmediate(() => {
      try {
        resolve(run());
      } finally {
        resolve(undefined);
        // In Node, `setTimeout(f, 0)` races with `setImmediate`, and usually wins. Here it always does.
        wait(sleeper, 0, 0, 2);
      }
    });
  });
}

/** `console.assert` only prints, so a false one is recorded too. */
function recordFailedAssertions(): void {
  console.assert = new Proxy(console.assert, {
    apply(assert, self, args: unknown[]) {
      if (!args[0]) {
        const error = Object.assign(new Error(format(...args.slice(1))), { name: 'Assertion failed' });
        journal.write({ kind: 'failed-assertion', thrown: describeThrown(error, false, job) });
      }
      return Reflect.apply(assert, self, args);
    },
  });
}

/** Gives the value of a top-level `return`. */
async function start(): Promise<unknown> {
  if (driver) return driver.drive(job.driver!.input, journal);
  const main = job.files[job.entry]?.transpiled;
  if (job.repl?.some((input) => input.includes('import'))) hookImport();
  if (main?.format === 'commonjs') return asMainScript(() => runMain(main.code, job.entry));
  hookImport();
  if (!main) return asMainScript(() => Module.runMain());
  return ((await import(pathToFileURL(job.entry).href)) as { $returned?: unknown }).$returned;
}

process.argv.splice(1, Infinity, job.entry, ...(job.args ?? []));
process.on('uncaughtException', (error, origin) => {
  // The sample may have a handler of its own.
  if (process.listenerCount('uncaughtException') === 1) fail(error, origin === 'unhandledRejection');
});
hookRequire(journal, sources, hookImport);
trace(journal);
recordFailedAssertions();
confine?.(journal, process.cwd());
observer?.observe((data) => journal.write({ kind: 'observed', data }));

try {
  const returned = await start();
  if (returned !== undefined) journal.write({ kind: 'returned', text: inspect(returned, { depth: 6 }) });
  await runRepl?.(job.repl!, journal);
} catch (error) {
  fail(error, true);
}
