import { identityOf, UsageError } from '../../base/problem.js';
import { hash } from '../../core/cache/fingerprint.js';
import type { Report } from '../../engine/report.js';
import { summarize } from '../../engine/summary.js';
import type { EngineCheckOptions } from '../../engine/types.js';

/** The JSON report of one shard. */
export interface ShardReport extends Report {
  shard: {
    /** From 1. */
    index: number;
    count: number;
    /** Stands for the samples of the whole run. */
    digest: string;
    /** Where each of its samples is in the whole run. */
    positions: number[];
  };
}

export interface Shard {
  filter: NonNullable<EngineCheckOptions['filter']>;
  label(report: Report): ShardReport;
}

/** Reads `i/n`. A file's shard depends on its name alone, so each job's cache stays warm as the site grows. */
export function shardFrom(flag: string): Shard {
  const [index = 0, count = 0] = /^(\d+)\/(\d+)$/.exec(flag)?.slice(1).map(Number) ?? [];
  if (index < 1 || index > count) {
    throw new UsageError(`--shard ${flag} names no shard. Write i/n with i from 1 to n, such as 2/4.`);
  }
  const positions = new Map<string, number>();
  return {
    filter({ id, file }) {
      if (!positions.has(id)) positions.set(id, positions.size);
      return Buffer.from(hash(file), 'base64url').readUInt32BE() % count === index - 1;
    },
    label(report) {
      const digest = hash(JSON.stringify([...positions.keys()]));
      return {
        ...report,
        shard: { index, count, digest, positions: report.samples.map(({ id }) => positions.get(id)!) },
      };
    },
  };
}

/** The report that one run would have given. */
export function mergeShards(files: { name: string; report: ShardReport }[]): Report {
  const first = files[0]!;
  const { count } = first.report.shard;
  const runOf = ({ typescript, shard }: ShardReport): string => [typescript, shard.count, shard.digest].join();
  const names = new Map<number, string>();
  for (const { name, report } of files) {
    const { index } = report.shard;
    if (runOf(report) !== runOf(first.report)) {
      throw new UsageError(
        `${first.name} and ${name} are from different runs. Give every shard the same commit, paths, compiler and count.`,
      );
    }
    if (names.has(index)) {
      throw new UsageError(`Shard ${index}/${count} is in both ${names.get(index)} and ${name}. Give each shard once.`);
    }
    names.set(index, name);
  }
  const missing = Array.from({ length: count }, (_, index) => index + 1).filter((index) => !names.has(index));
  if (missing.length > 0) {
    const list = missing.map((index) => `${index}/${count}`).join(', ');
    throw new UsageError(`There is no report for shard ${list}. Give the report of every shard.`);
  }

  const reports = files.map(({ report }) => report).sort((a, b) => a.shard.index - b.shard.index);
  const samples = reports
    .flatMap(({ samples, shard }) => samples.map((sample, index) => ({ sample, position: shard.positions[index]! })))
    .sort((a, b) => a.position - b.position)
    .map(({ sample }) => sample);
  // Every shard reads every document, so all of them have the links, the unchecked blocks and most problems outside samples.
  const problems = new Map(reports.flatMap((report) => report.problems).map((each) => [identityOf(each), each]));
  const { shard, ...shared } = first.report;
  const summary = { ...shared.summary, ...summarize(samples, [...problems.values()]) };
  return { ...shared, summary, problems: [...problems.values()], samples };
}
