import { identityOf } from '../../base/problem.js';
import { writeFile } from '../../base/write-file.js';
import type { Config } from '../../config/schema.js';
import type { Reads } from '../../core/cache/types.js';
import { findDocuments } from '../../core/documents/files/find.js';
import { problemsIn } from '../../engine/baseline.js';
import { toReport } from '../../engine/report.js';
import type { CheckResult, Engine } from '../../engine/types.js';
import { emit, outputsFrom, type OutputFlags } from '../shared/outputs.js';
import { checkPaths, configFrom, withEngine, type ProjectFlags } from '../shared/project.js';
import { shardFrom } from '../shared/shards.js';
import { printNotice } from '../terminal/terminal.js';

export interface CheckFlags extends ProjectFlags, OutputFlags {
  shard?: string;
  watch?: boolean;
  html?: boolean;
  playground?: boolean;
  alsologtostderr?: boolean;
}

const PLAYGROUND_FILE = 'playground.json';

export async function check(paths: string[], flags: CheckFlags): Promise<number> {
  if (flags.watch) return watchChecks(paths, flags);
  return withEngine(
    await configFrom(flags),
    async (engine) => (await checkAndReport(engine, paths, flags, 0)).exitCode,
  );
}

async function watchChecks(paths: string[], flags: CheckFlags): Promise<never> {
  // No edit can fix a bad flag.
  outputsFrom(flags);
  if (flags.shard !== undefined) shardFrom(flags.shard);
  const run = async (engine: Engine): Promise<Reads> => {
    if (process.stdout.isTTY) console.clear();
    return (await checkAndReport(engine, paths, flags, performance.now())).result.reads;
  };
  const list = async (config: Config): Promise<string[]> =>
    (await findDocuments(paths, config)).map(({ path }) => path);
  return (await import('../shared/watch.js')).watch({ run, list }, flags);
}

/** `startedAt` is on the clock of `performance.now()`. */
async function checkAndReport(
  engine: Engine,
  paths: string[],
  flags: CheckFlags,
  startedAt: number,
): Promise<{ result: CheckResult; exitCode: number }> {
  const outputs = outputsFrom(flags);
  const shard = flags.shard === undefined ? undefined : shardFrom(flags.shard);
  const hovers = !!flags.playground || outputs.some(({ reporter }) => reporter === 'json');
  const result = await checkPaths(engine, paths, flags, { filter: shard?.filter, hovers, corrections: true });
  const report = toReport(result);
  if (flags.html) {
    const { renderBlock } = await import('../../output/html/document/block.js');
    const shown = result.documents.flatMap(({ blocks, samples }) => samples.map((sample) => ({ blocks, sample })));
    for (const [index, { blocks, sample }] of shown.entries()) {
      report.samples[index]!.html = await renderBlock(blocks[sample.block]!, sample, engine.config);
    }
  }

  if (flags.alsologtostderr) {
    for (const { status, file, line, id, cached } of report.samples) {
      printNotice(`${file}:${line} ${status}${cached ? ' (cached)' : ''} ${id}`);
    }
  }
  const fixable = result.documents.flatMap(problemsIn).filter(({ fix, known }) => fix && !fix.acceptsError && !known);
  const exitCode = await emit(shard?.label(report) ?? report, outputs, {
    root: engine.config.root,
    quiet: flags.quiet,
    all: flags.all,
    seconds: (performance.now() - startedAt) / 1000,
    fixable: new Set(fixable.map(identityOf)).size,
  });
  if (flags.playground) {
    const links = report.samples.flatMap(({ id, file, line, playgroundUrl: url }) =>
      url ? { id, file, line, url } : [],
    );
    await writeFile(PLAYGROUND_FILE, `${JSON.stringify(links, null, 2)}\n`);
    printNotice(`The playground URLs are in ${PLAYGROUND_FILE}.`);
  }
  result.notices.forEach((notice) => printNotice(notice));
  return { result, exitCode };
}
