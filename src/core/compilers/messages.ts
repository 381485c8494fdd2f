// What passes between the pool and a worker.
import type { Snapshot } from '../cache/fingerprint.js';
import type { Installation } from './locate.js';
import type { CompileFacts, CompileRequest } from './types.js';
import type { ProjectSettings } from './workspace.js';

export interface WorkerSetup {
  compiler: Installation;
  settings: ProjectSettings;
}

/** Why a compiler cannot be driven at all. */
export interface StartFailure {
  cause: string;
  /** Another try would cost the whole time limit again. */
  isTimeout?: boolean;
}

export interface CompileJob {
  requests: CompileRequest[];
  /** The cache's pass. Within one, a worker takes the disk to be unchanged. */
  pass: number;
  /** Its one element becomes 1 when the rest is no longer wanted. It is shared, as a busy worker reads no message. */
  cancelled: Int32Array;
}

export type WorkerMessage =
  | { type: 'loaded' }
  | { type: 'started'; number: number }
  /** Snapshots are numbered in the order in which a job first sends them. */
  | { type: 'finished'; number: number; facts: CompileFacts; newSnapshots: Snapshot[]; snapshots: number[] }
  /** A process of the native compiler, which must end if the thread is stopped. */
  | { type: 'process'; pid: number; isRunning: boolean }
  | { type: 'done' };

/** Asks an idle thread to parse the libraries that samples in a folder will need. It has no answer. */
export interface Preload {
  directory: string;
  /** As in a request. Without it, doc comments are parsed too. */
  isForVerdict: boolean;
}
