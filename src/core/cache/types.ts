/** What a result was made from, as absolute paths. */
export interface Reads {
  /** Files that were read, and files or folders that were looked for, found or not. */
  files: string[];
  /** Folders that were listed. */
  directories: string[];
  /** When the reading began, so that a watcher can catch up on changes since. */
  asOf?: number;
}

export interface Computed<T> {
  /** Plain JSON, with no absolute paths, so that it holds in another checkout. */
  value: T;
  reads: Reads;
  /** Do not cache it: a time-out or a crash may not happen again. */
  transient?: boolean;
}

export interface Remembered<T> {
  value: T;
  cached: boolean;
  reads: Reads;
}

export interface Cache {
  /** The stored value for a key if all that it read is unchanged; otherwise computes and stores it. */
  remember<T>(kind: string, key: unknown, compute: () => Promise<Computed<T>>): Promise<Remembered<T>>;
  /** Notes that this check has a result that may not happen again, so that its report is not stored. */
  markTransient(): void;
}
