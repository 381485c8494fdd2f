/** A block, or a file of the `require` option, as the child process runs it. */
export interface Script {
  /** Its key in the job's files. */
  file: string;
  /** What it declares, and now assigns to. */
  names: string[];
  /** evaldown's flags, with `return` or `console` among them. */
  flags: Record<string, boolean>;
}

/** What the driver is to do. Its first step is all of `setup`, and each block is a further one. */
export interface DocumentSession {
  setup: Script[];
  blocks: Script[];
  outputLimit: number;
}

/** The names under which rewritten code finds what the driver gives it. */
export const HELPERS = { checkExports: '$checkExports', importMeta: '$importMeta', share: '$share' };
