// Turns what a job left behind, in a process or in a context, into a result that holds no paths of this machine.
import path from 'node:path';
import type { Timed } from '../../base/time-limit.js';
import type { Computed } from '../cache/types.js';
import { FOLDER, type JournalEntry, type RawResult, type RunJob } from './job.js';
import type { RunLimits } from './limits.js';
import { pathScrubber } from './portable.js';
import type { RunFacts } from './types.js';

export type Exit = Pick<RunFacts, 'outcome' | 'exitCode'> & Timed;

export interface ProcessResult extends Pick<RunFacts, 'outcome' | 'exitCode'> {
  stdout: string;
  /** Empty for a sample, whose two streams are one. */
  stderr: string;
}

export type JobResult = Computed<ProcessResult> & Timed & { journal: JournalEntry[] };

export function summarize(raw: RawResult, exit: Exit, job: RunJob, limits: RunLimits, folder: string): JobResult {
  const { stdout, stderr } = raw;
  const code = [...Object.values(job.files).map(({ text }) => text), ...(job.repl ?? [])].join('\n');
  const clean = pathScrubber(job.root, path.join(folder, FOLDER.work), code);
  const journal = raw.journal.map(
    (line) =>
      JSON.parse(line, (key, value) =>
        typeof value === 'string' && key !== 'path' && key !== 'kind' ? clean(value) : value,
      ) as JournalEntry,
  );

  let { outcome } = exit;
  if (outcome === 'exited' && journal.some(({ kind }) => kind === 'thrown')) outcome = 'threw';
  if (outcome === 'exited' && /FATAL ERROR: .*(out of memory|Allocation failed)/.test(stdout + stderr))
    outcome = 'memory-limit';
  const said = journal.reduce((sum, entry) => sum + ('text' in entry ? Buffer.byteLength(entry.text) : 0), 0);
  if (said > limits.output) outcome = 'output-limit';

  const own = (text: string): string => clean(text.replace(/\s*<--- Last few GCs --->[^]*/, '\n'));
  const pathsOf = (kind: 'files' | 'directories'): string[] => [
    ...new Set(journal.flatMap((entry) => (entry.kind === kind ? entry.path : []))),
  ];
  const wasStopped = exit.exitCode === null || outcome === 'timeout' || outcome === 'memory-limit';
  return {
    value: { outcome, exitCode: exit.exitCode, stdout: own(stdout), stderr: own(stderr) },
    reads: { files: pathsOf('files'), directories: pathsOf('directories') },
    milliseconds: exit.milliseconds,
    transient: wasStopped || journal.some(({ kind }) => kind === 'untraceable'),
    journal: outcome === 'output-limit' ? journal.filter(({ kind }) => kind === 'step') : journal,
  };
}
