/** A program to run in a child process. It holds no line numbers, so it is also the cache key. */
export interface RunRequest {
  /** Where the files stand, relative to the project's root. Imports resolve from there. */
  directory: string;
  /** The sample's source files, TypeScript or JavaScript. */
  files: {
    name: string;
    text: string;
    /** In a JavaScript sample: the indexes of the lines that are prepended, and so may be TypeScript. */
    contextLines?: number[];
  }[];
  /** The name of the file to start. For a REPL listing it is the preamble, and may be empty. */
  entry: string;
  /** The inputs of a Node REPL listing, in order. */
  repl?: string[];
  /** The compiler options in force, as `CompileFacts` gives them. */
  compilerOptions: Record<string, unknown>;
  /** The path from `dist` of an `Observer` module, for code that is instrumented. */
  observer?: string;
  /** It may not use the network, start a process, or change a file outside its temporary folder. */
  isConfined?: boolean;
}

/** A module that is loaded in the sample's realm, before the sample and all that it imports. */
export interface Observer {
  /** `record` takes JSON data, which comes back in `RunFacts.observations`. */
  observe(record: (data: unknown) => void): void;
}

export interface RunFacts {
  outcome: 'finished' | 'threw' | 'exited' | 'timeout' | 'memory-limit' | 'output-limit';
  exitCode: number | null;
  /** stdout and stderr in the order written, without the display of an uncaught error. */
  output: string;
  /** The inspected value of a top-level `return`, awaited; `null` when there is none. */
  returned: string | null;
  thrown: {
    /** Such as `TypeError: x is not a function`. */
    summary: string;
    /** Node's own display, without paths, stack and version. */
    display: string;
    /** Where in the request's files, from 1, when that is known. */
    at: { name: string; line: number; column: number } | null;
  } | null;
  /** The first `console.assert` that was false. */
  failedAssertion?: NonNullable<RunFacts['thrown']>;
  /**
   * The output as a feature that ran the sample shows it. It matches too, and is what `update` writes.
   * `null` for an error that means broken code.
   */
  shown?: string | null;
  /** What the REPL printed for each input. */
  responses: string[];
  /** What the request's observer recorded, in order. */
  observations?: unknown[];
  /** What a confined sample was ended for trying to do, such as "use the network". */
  refused?: string;
}
