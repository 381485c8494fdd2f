import fs from 'node:fs';
import { globSync } from 'tinyglobby';
import { messageOf, UsageError } from '../../base/problem.js';
import { emit, outputsFrom, type OutputFlags } from '../shared/outputs.js';
import { mergeShards, type ShardReport } from '../shared/shards.js';

export async function merge(files: string[], flags: OutputFlags): Promise<number> {
  const outputs = outputsFrom(flags);
  const report = mergeShards(files.flatMap(expand).map((name) => ({ name, report: readShard(name) })));
  return emit(report, outputs, { root: process.cwd(), quiet: flags.quiet, all: flags.all });
}

/** Windows's shells leave a glob to the program. */
function expand(given: string): string[] {
  const found = fs.existsSync(given) ? [] : globSync(given, { expandDirectories: false }).sort();
  return found.length > 0 ? found : [given];
}

function readShard(file: string): ShardReport {
  const remedy = 'Make it with `code-samples check --shard i/n --reporter json=FILE`.';
  let report: Partial<ShardReport> | null;
  try {
    report = JSON.parse(fs.readFileSync(file, 'utf8')) as Partial<ShardReport> | null;
  } catch (error) {
    throw new UsageError(`${file} could not be read (${messageOf(error)}). ${remedy}`);
  }
  const lists = [report?.samples, report?.problems, report?.shard?.positions];
  if (report?.version !== 1 || !lists.every(Array.isArray)) {
    throw new UsageError(`${file} is not the report of a shard. ${remedy}`);
  }
  return report as ShardReport;
}
