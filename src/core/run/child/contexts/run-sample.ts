import { setImmediate } from 'node:timers/promises';
import { inspect } from 'node:util';
import { distPath } from '../../../../base/paths.js';
import type { JournalEntry, RawResult, RunJob } from '../../job.js';
import type { Observer } from '../../types.js';
import type { ModuleFiles } from './module-files.js';
import { ModuleLoader } from './module-loader.js';
import { Realm } from './realm.js';

/** What the sample printed and recorded, or `undefined` unless it ran to its end with what a context offers. */
export async function runInNewContext(
  job: RunJob,
  outputLimit: number,
  files: ModuleFiles,
): Promise<RawResult | undefined> {
  const realm = new Realm(outputLimit);
  const loader = new ModuleLoader(job, realm, files);
  const journal: string[] = [];
  const write = (entry: JournalEntry): void => void journal.push(JSON.stringify(entry));
  let hasFinished = false;

  async function run(): Promise<void> {
    if (job.observer) {
      const observer = (await loader.importOwn(distPath(job.observer))) as Observer;
      const record = realm.expose('record', (data) => write({ kind: 'observed', data }));
      realm.prepare(() => observer.observe(record));
    }
    const returned = await loader.runEntry();
    if (returned !== undefined) {
      realm.requirePrintable(returned);
      write({ kind: 'returned', text: inspect(returned, { depth: 6 }) });
    }
    hasFinished = true;
  }

  const giveUp = (): void => void (realm.needsProcess = true);
  process.on('unhandledRejection', giveUp);
  run().catch(giveUp);
  // A context has no timers and no I/O, so by the next turn of the event loop it has done all that it ever will.
  await setImmediate();
  process.off('unhandledRejection', giveUp);

  files.verify(loader.reads);
  if (!hasFinished || realm.needsProcess || files.isStale) return undefined;
  for (const read of loader.reads) write(read);
  return { stdout: Buffer.from(realm.output).toString(), stderr: '', journal };
}
