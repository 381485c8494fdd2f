import path from 'node:path';
import { glob } from 'tinyglobby';
import type { Reads } from '../cache/types.js';
import { CONFIG_FILES } from '../config/load.js';
import { formatOf, isHtmlFile } from '../documents/format.js';
import { createEngine } from '../engine/engine.js';
import type { Engine } from '../engine/types.js';
import { watchReads } from '../engine/watch.js';
import { UsageError } from '../problem.js';
import { checkAndReport, type CheckFlags } from './check.js';
import { configFrom } from './project.js';
import { colorsOf, complain } from './terminal.js';

/** How often to look for new documents. Watching their folders would also fire for every report and log. */
const SCAN_INTERVAL = 1000;

/** Checks again whenever anything that the result depends on changes. It ends only by a signal. */
export async function watch(paths: string[], flags: CheckFlags): Promise<never> {
  const settings = [...CONFIG_FILES, '.gitignore', flags.config ?? []].flat().map((file) => path.resolve(file));
  let wake = (): void => {};
  const watcher = watchReads(() => wake());
  let engine: Engine | undefined;
  let reads: Reads = { files: [], directories: [] };
  let listing = await listDocuments(paths);
  const scan = async (): Promise<void> => {
    const before = listing;
    listing = await listDocuments(paths);
    if (listing !== before) wake();
    setTimeout(scan, SCAN_INTERVAL);
  };
  setTimeout(scan, SCAN_INTERVAL);

  for (;;) {
    const changed = new Promise<void>((resolve) => (wake = resolve));
    const [startedAt, asOf] = [performance.now(), Date.now()];
    if (process.stdout.isTTY) console.clear();
    try {
      const config = await configFrom(flags);
      if (!engine || JSON.stringify(config) !== JSON.stringify(engine.config)) {
        await engine?.close();
        engine = undefined;
        engine = createEngine(config);
      }
      ({ reads } = (await checkAndReport(engine, paths, flags, startedAt)).result);
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      complain(error.message);
    }
    const baseline = engine?.config.baseline ? [path.resolve(engine.config.baseline)] : [];
    watcher.update({ ...reads, files: [...reads.files, ...settings, ...baseline], asOf });
    process.stderr.write(colorsOf(process.stderr).dim('Watching for changes. Ctrl-C ends it.\n'));
    await changed;
  }
}

async function listDocuments(paths: string[]): Promise<string> {
  const ignore = ['**/node_modules/**', 'public/**'];
  const lists = await Promise.all((paths.length > 0 ? paths : ['.']).map((cwd) => glob('**', { cwd, ignore })));
  return lists
    .flat()
    .filter((file) => formatOf(file) || isHtmlFile(file))
    .sort()
    .join('\n');
}
