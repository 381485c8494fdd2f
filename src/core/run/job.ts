import type { Reads } from '../cache/types.js';
import type { RunLimits } from './limits.js';
import type { Transpiled } from './transpile.js';
import type { RunFacts, RunRequest } from './types.js';

/** What a child process is to do. Its paths are absolute. */
export interface RunJob extends Pick<RunRequest, 'observer' | 'isConfined'> {
  root: string;
  entry: string;
  /** The sample's files, which are not on disk. */
  files: Record<string, { name: string; text: string; transpiled?: Transpiled }>;
  compilerOptions: Record<string, unknown>;
  repl?: string[];
  /** The entry is a real file, run as `node FILE ARGS` would run it. */
  args?: string[];
  /** It runs as from a terminal in this folder: with colours, and with relative paths that mean what they say. */
  terminalIn?: string;
  /** The path from `dist` of a `Driver` module, which runs the files in place of the entry, and what to hand it. */
  driver?: { module: string; input: unknown };
}

/** The names in a run's temporary folder. */
export const FOLDER = {
  job: 'job.json',
  journal: 'journal',
  stdout: 'stdout',
  stderr: 'stderr',
  steps: 'steps',
  work: 'work',
};

export interface PathRead {
  kind: keyof Pick<Reads, 'files' | 'directories'>;
  path: string;
}

/** One line of the journal, in which a child tells what happens as it happens. */
export type JournalEntry =
  | PathRead
  | { kind: 'returned' | 'response'; text: string }
  | { kind: 'thrown'; thrown: NonNullable<RunFacts['thrown']> }
  | { kind: 'failed-assertion'; thrown: NonNullable<RunFacts['thrown']> }
  | { kind: 'observed'; data: unknown }
  /** The result of one of a driver's steps. */
  | { kind: 'step'; data: unknown }
  | { kind: 'refused'; what: string }
  /** It depends on something that we cannot see, such as another process. */
  | { kind: 'untraceable' };

/** What a job printed, and the lines of its journal. */
export interface RawResult {
  stdout: string;
  stderr: string;
  journal: string[];
}

/** To a process that runs samples in contexts. */
export interface ContextRequest {
  job: RunJob;
  limits: RunLimits;
}

/** From such a process. Without a `result`, the sample needs a process of its own. */
export type ContextMessage = { kind: 'progress' } | { kind: 'done'; result?: RawResult; isReusable: boolean };
