// The interface between the pipeline and a checker of another language. Sites implement it too, so it is public.

/** A stretch of a file's text, in UTF-16 units from 0. */
export interface CheckerSpan {
  start: number;
  length: number;
}

/** One sample, with all the code that it needs. */
export interface CheckerSample {
  /** As its block names it. */
  language: string;
  /** The folder of its document, relative to the project's root. */
  directory: string;
  /**
   * Most samples have one. `text` has the prepended, included and cut code too, and `shown` says what readers see.
   * Only that needs hovers.
   */
  files: { name: string; text: string; shown: CheckerSpan[] }[];
  /**
   * Its questions, each about an offset in one of `files`: `quick-info` for `^?`, `completions` for `^|`, `line-type`
   * for `// type is`, and `expanded-type` for `(equivalent to ...)`.
   */
  probes: { kind: 'quick-info' | 'completions' | 'line-type' | 'expanded-type'; file: number; offset: number }[];
}

export interface CheckerContext<Options = Record<string, unknown>> {
  /** The project's folder, as an absolute path. */
  root: string;
  /** The `options` of the checker's entry in `checkers.custom`. */
  options: Options;
}

/** An error in a sample. */
export interface CheckerDiagnostic extends CheckerSpan {
  /** An index into the sample's files. Default: 0. */
  file?: number;
  /** The number by which `@errors` declares it. Default: 1. */
  code?: number;
  message: string;
}

/** What an editor would show for a stretch of code. */
export interface CheckerQuickInfo extends CheckerSpan {
  /** An index into the sample's files. Default: 0. */
  file?: number;
  /** A signature. For completions, the typed prefix. */
  text: string;
  /** The type alone. A `^?` may claim either this or `text`. */
  type?: string;
  /** As Markdown. */
  docs?: string;
  /** Each a name and its text, such as `['param', 'cups How many.']`. */
  tags?: [string, string?][];
  /** In the answer to a `completions` probe. */
  completions?: { name: string; kind: string; deprecated?: boolean }[];
}

/** What a checker says of one sample. It is cached until the sample, the checker or one of `reads` changes. */
export interface CheckerFacts {
  diagnostics?: CheckerDiagnostic[];
  hovers?: CheckerQuickInfo[];
  /** One for each probe, `null` where there is nothing to say. Without it, `^?` is answered from `hovers`. */
  answers?: (CheckerQuickInfo | null)[];
  /** Every file that was read or looked for, absolute or from the root. A folder that was listed ends with `/`. */
  reads?: string[];
  /** The text beside the tick of a sample that passes, such as `C# 14`. Default: its language. */
  label?: string;
  /** Why a part of the sample was left unchecked, and what to do. It becomes a warning. */
  warning?: string;
  /** Why nothing could be checked, and what to do. The place is that of the fault, such as a broken schema. */
  failure?: { message: string; file: string; line?: number; column?: number };
}

/**
 * Checks the samples of a language. It is the default export of a module that `checkers.custom` names, and runs in a
 * worker thread, within `compileTimeout` and `compileMemory`. It is loaded only for samples that are not in the cache.
 */
export interface Checker<Options = Record<string, unknown>> {
  /** Called once before the first sample, for slow preparations. They do not count toward a sample's time limit. */
  start?(): void | Promise<void>;
  /** Called for one sample at a time. Its result must not depend on earlier samples. If it throws, the sample fails. */
  check(sample: CheckerSample, context: CheckerContext<Options>): CheckerFacts | Promise<CheckerFacts>;
}
