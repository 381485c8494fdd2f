import { identityOf } from '../../base/problem.js';
import { writeFile } from '../../base/write-file.js';
import type { Config } from '../../config/schema.js';
import type { Reads } from '../../core/cache/types.js';
import { findDocuments } from '../../core/documents/files/find.js';
import type { DocumentInput } from '../../core/documents/types.js';
import { problemsIn } from '../../engine/baseline.js';
import { findInputs } from '../../engine/inputs.js';
import { toReport } from '../../engine/report.js';
import type { Engine } from '../../engine/types.js';
import { emit, outputsFrom, type OutputFlags } from '../shared/outputs.js';
import { checkInputs, configFrom, withEngine, type ProjectFlags } from '../shared/project.js';
import { shardFrom } from '../shared/shards.js';
import { storedOrChecked, type Checked, type Outcome } from '../shared/stored-report.js';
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
  return withEngine(await configFrom(flags), async (engine) => {
    const choices = [flags.filter, flags.shard, needsHovers(flags)];
    const inputs = await findInputs(paths, engine.config);
    const run = (): Promise<Checked> => checkOnce(engine, inputs, flags);
    // HTML depends on the `render` option, which is no part of the key.
    const outcome = flags.html ? (await run()).outcome : await storedOrChecked(engine, inputs, choices, run);
    return printOutcome(outcome, engine.config, flags, 0);
  });
}

async function watchChecks(paths: string[], flags: CheckFlags): Promise<never> {
  // No edit can fix a bad flag.
  outputsFrom(flags);
  if (flags.shard !== undefined) shardFrom(flags.shard);
  const run = async (engine: Engine): Promise<Reads> => {
    if (process.stdout.isTTY) console.clear();
    const startedAt = performance.now();
    const { result, outcome } = await checkOnce(engine, await findInputs(paths, engine.config), flags);
    await printOutcome(outcome, engine.config, flags, startedAt);
    return result.reads;
  };
  const list = async (config: Config): Promise<string[]> =>
    (await findDocuments(paths, config)).map(({ path }) => path);
  return (await import('../shared/watch.js')).watch({ run, list }, flags);
}

function needsHovers(flags: CheckFlags): boolean {
  return outputsFrom(flags).some(({ reporter }) => reporter === 'json') || !!flags.playground;
}

async function checkOnce(engine: Engine, inputs: DocumentInput[], flags: CheckFlags): Promise<Checked> {
  const shard = flags.shard === undefined ? undefined : shardFrom(flags.shard);
  const options = { filter: shard?.filter, hovers: needsHovers(flags), corrections: true };
  const result = await checkInputs(engine, inputs, flags, options);
  const report = toReport(result);
  if (flags.html) {
    const { renderBlock } = await import('../../output/html/document/block.js');
    const shown = result.documents.flatMap(({ blocks, samples }) => samples.map((sample) => ({ blocks, sample })));
    for (const [index, { blocks, sample }] of shown.entries()) {
      report.samples[index]!.html = await renderBlock(blocks[sample.block]!, sample, engine.config);
    }
  }
  const problems = result.documents.flatMap(problemsIn).filter(({ fix, known }) => fix && !fix.acceptsError && !known);
  const fixable = new Set(problems.map(identityOf)).size;
  return { result, outcome: { report: shard?.label(report) ?? report, fixable, notices: result.notices } };
}

/** Returns the exit code. `startedAt` is on the clock of `performance.now()`. */
async function printOutcome(
  { report, fixable, notices }: Outcome,
  { root }: Config,
  flags: CheckFlags,
  startedAt: number,
): Promise<number> {
  if (flags.alsologtostderr) {
    for (const { status, file, line, id, cached } of report.samples) {
      printNotice(`${file}:${line} ${status}${cached ? ' (cached)' : ''} ${id}`);
    }
  }
  const seconds = (performance.now() - startedAt) / 1000;
  const context = { root, quiet: flags.quiet, all: flags.all, seconds, fixable };
  const exitCode = await emit(report, outputsFrom(flags), context);
  if (flags.playground) {
    const links = report.samples.flatMap(({ id, file, line, playgroundUrl: url }) =>
      url ? { id, file, line, url } : [],
    );
    await writeFile(PLAYGROUND_FILE, `${JSON.stringify(links, null, 2)}\n`);
    printNotice(`The playground URLs are in ${PLAYGROUND_FILE}.`);
  }
  notices.forEach((notice) => printNotice(notice));
  return exitCode;
}
