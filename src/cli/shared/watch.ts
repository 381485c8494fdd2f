import path from 'node:path';
import { UsageError } from '../../base/problem.js';
import type { Config } from '../../config/schema.js';
import type { Reads } from '../../core/cache/types.js';
import { createEngine } from '../../engine/engine.js';
import type { Engine } from '../../engine/types.js';
import { watchReads } from '../../engine/watch.js';
import { colorsOf, printError } from '../terminal/terminal.js';
import { configFrom, settingsFilesOf, type ProjectFlags } from './project.js';

/** How often to look for new files. Watching their folders would also fire for every report and log. */
const SCAN_INTERVAL = 1000;

export interface WatchTask {
  /** Does the work once, and gives what its result depends on. */
  run(engine: Engine): Promise<Reads>;
  /** The files that the next run would start from. */
  list(config: Config): Promise<string[]> | string[];
}

/** Runs a task again whenever its files, what it read, or the options change. It ends only by a signal. */
export async function watch(task: WatchTask, flags: ProjectFlags): Promise<never> {
  let wake = (): void => {};
  const watcher = watchReads(() => wake());
  let engine: Engine | undefined;
  let reads: Reads = { files: [], directories: [] };
  let listing = '';
  // A path that matches nothing is reported by the run, and may match later.
  const list = async (): Promise<string> => {
    try {
      return engine ? (await task.list(engine.config)).join('\n') : '';
    } catch {
      return '';
    }
  };
  const scan = async (): Promise<void> => {
    if ((await list()) !== listing) wake();
    setTimeout(() => void scan(), SCAN_INTERVAL);
  };
  setTimeout(() => void scan(), SCAN_INTERVAL);

  for (;;) {
    const changed = new Promise<void>((resolve) => (wake = resolve));
    const asOf = Date.now();
    try {
      const config = await configFrom(flags);
      if (!engine || JSON.stringify(config) !== JSON.stringify(engine.config)) {
        await engine?.close();
        engine = undefined;
        engine = createEngine(config);
      }
      listing = await list();
      reads = await task.run(engine);
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      listing = await list();
      printError(error.message);
    }
    const settings = [...settingsFilesOf(flags), engine?.config.baseline ?? []];
    watcher.update({ ...reads, files: [...reads.files, ...settings.flat().map((file) => path.resolve(file))], asOf });
    process.stderr.write(colorsOf(process.stderr).dim('Watching for changes. Ctrl-C ends it.\n'));
    await changed;
  }
}
