import fs from 'node:fs';
import path from 'node:path';
import { FOLDER, type RunJob, type JournalEntry } from '../job.js';

// Taken before the sample or the tracing can replace them.
const { appendFileSync, openSync, writeSync, readFileSync } = fs;
const { stringify } = JSON;

/** What finding and loading modules needs of a journal. */
export type ReadLog = Pick<Journal, 'job' | 'read' | 'unrecorded'>;

/** A child's job, and the log through which it reports to the parent. Entries are written at once, so a kill loses none. */
export class Journal {
  readonly job: RunJob;
  private readonly descriptor: number;
  private readonly seen = new Set<string>();
  /** True during our own work. */
  isPaused = false;

  constructor(readonly folder: string) {
    this.job = JSON.parse(readFileSync(path.join(folder, FOLDER.job), 'utf8')) as RunJob;
    this.descriptor = openSync(path.join(folder, FOLDER.journal), 'a');
  }

  write(entry: JournalEntry): void {
    if (!this.isPaused) writeSync(this.descriptor, `${stringify(entry)}\n`);
  }

  /** Records the result of one of a driver's steps. The next has the whole time limit again. */
  endStep(data: unknown): void {
    this.write({ kind: 'step', data });
    appendFileSync(path.join(this.folder, FOLDER.steps), '.');
  }

  read(file: string, kind: 'files' | 'directories' = 'files'): void {
    if (this.isPaused || file.startsWith(this.folder) || this.seen.has(kind + file)) return;
    this.seen.add(kind + file);
    this.write(/^\/(proc|dev|sys)\//.test(file) ? { kind: 'untraceable' } : { kind, path: file });
  }

  /** For our own work, on which the result does not depend. */
  unrecorded<T>(work: () => T): T {
    const wasPaused = this.isPaused;
    this.isPaused = true;
    try {
      return work();
    } finally {
      this.isPaused = wasPaused;
    }
  }
}

/** A module that runs a job's files in steps of its own. */
export interface Driver {
  drive(input: unknown, journal: Journal): Promise<void>;
}
