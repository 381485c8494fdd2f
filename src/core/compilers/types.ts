import type { Build } from '../../base/own-package.js';
import type { Place, Span } from '../../base/problem.js';
import type { ErrorFacts } from './error-facts.js';

/** A virtual file of a sample. */
export interface SampleFile {
  /** Relative to the request's folder, with forward slashes. It hides a real file of the same name. */
  name: string;
  text: string;
  /** The stretches whose identifiers get quick info. */
  hovers: Span[];
}

/** A compiler option as an author writes it: any letter case, a name or a number, lists with commas, or JSON. */
export interface Flag {
  name: string;
  value: string | true;
  /** For `types`: it adds to the list in force, where it would replace it. */
  adds?: boolean;
}

/** A question about one position. `file` is an index into the request's files. */
export interface Probe {
  /**
   * - `quick-info`: what an editor shows at the offset.
   * - `completions`: what an editor offers with the caret at the offset.
   * - `line-type`: the type that `// type is` means for the line that holds the offset.
   * - `expanded-type`: the type at the offset with its alias or `keyof` resolved, for `(equivalent to ...)`.
   * - `definition`: where the name at the offset is declared.
   * - `deprecation`: the text of the `@deprecated` tag that holds for the use at the offset, if one does.
   */
  kind: 'quick-info' | 'completions' | 'line-type' | 'expanded-type' | 'definition' | 'deprecation';
  file: number;
  offset: number;
  /** True if no claim is compared with the answer, so that a verdict needs only to know that there is one. */
  isOnlyShown?: boolean;
}

/** All that the compiler needs to know of a sample. It holds no line numbers, so it is also the cache key. */
export interface CompileRequest {
  /** Where the files stand, relative to the project's root. It decides imports and the nearest tsconfig. */
  directory: string;
  files: SampleFile[];
  /** The document's own options, in tsconfig form, over the project's. */
  compilerOptions: Record<string, unknown>;
  /** The sample's own options, over the document's. Later ones win. */
  flags: Flag[];
  /** Every file is a module, whether or not it imports or exports. */
  forceModule: boolean;
  probes: Probe[];
  emit: boolean;
  /** True if no claim is compared with the output, so that a verdict needs only the names of its files. */
  isEmitOnlyShown?: boolean;
  /** True if nothing will be shown. Answers and output that are only shown may then be inexact, and none has docs. */
  isForVerdict?: boolean;
  /** Whether hovers say where their symbol is declared. */
  declarations: boolean;
  /** False if it does not matter whether the error for an unknown name suggests a spelling. */
  needsSuggestions?: boolean;
  /** Set for a reader's code, in which an alias such as `~/x` means the reader's file and not the project's. */
  hidesAliases?: { except: string[] };
  /** Whether the facts say where its imports lead. */
  listsImports?: boolean;
  /** Asks for the `facts` of each error, but for those with these codes. */
  describesErrors?: { except: number[] };
}

export interface Diagnostic extends Span {
  /** An index into the request's files; `null` for an error in the options or in the program as a whole. */
  file: number | null;
  code: number;
  /** With its chain of reasons, a line each. */
  message: string;
  /** For a name that a module lacks: a module that it re-exports whole, and whose types are not found. It may have the name. */
  missingReexport?: string;
  /** The parser found it. Only set in a declaration file, and by a checker whose codes do not say so. */
  isSyntactic?: boolean;
  /** On request. */
  facts?: ErrorFacts;
  /** The id of the rule by which a feature let it stand. */
  reason?: string;
  /** For an unknown name: the one name that the rule takes it to be a slip for. */
  meant?: string;
}

/** Where a symbol is declared, after following aliases. */
export interface Declaration {
  /** The real file, relative to the project's root. */
  file: string;
  /** The names from the top of that file down, such as `['Engine', 'start']`. */
  path: string[];
  /** The line of the declaration's name, from 1. */
  line: number;
  isStatic?: boolean;
}

export interface Hover extends Span {
  file: number;
  text: string;
  /** The doc comment, as Markdown. */
  docs?: string;
  /** Its block tags, as name and text. */
  tags?: [string, string?][];
  /** On request; absent for what the sample or the compiler's own libraries declare. */
  declaration?: Declaration;
}

export interface Completion {
  name: string;
  kind: string;
  deprecated?: boolean;
}

/** The name in a declaration. */
export interface Definition extends Span {
  /** An index into the request's files, or a real file, relative to the project's root. */
  file: number | string;
}

/** The answer to a probe. The span is that of the thing asked about; for completions, that of the typed prefix. */
export interface Answer extends Span, Pick<Hover, 'text' | 'docs' | 'tags'> {
  /** For `quick-info`: the type alone, never truncated. */
  type?: string;
  /** For `quick-info`: `text` without truncation, where that differs. */
  fullText?: string;
  /** For `completions`: those that start with the typed prefix, which is `text`. */
  completions?: Completion[];
  /** For `definition`. */
  definitions?: Definition[];
}

/** A flag that could not be applied. The sample is compiled without it. */
export interface FlagFault {
  /** An index into the request's flags. */
  flag: number;
  reason: 'unknown' | 'bad-value';
  /** With the remedy or a suggestion. */
  message: string;
}

/** A fault outside the sample: a bad setting, or a project file that cannot be typed. Many samples may meet it. */
export interface ProjectFault {
  rule: 'bad-document' | 'incomplete-types';
  /** In place of the rule's own. */
  severity?: 'warning';
  message: string;
  code?: number;
  /** A place, or a compiler option in the product's options or the document's, perhaps with one of its entries. */
  where: Place | { layer: 'options' | 'document'; option: string; entry?: string };
}

/** What the compiler says of one sample alone. */
export interface CompileFacts {
  /** Errors in the sample's own files, in the order of their positions. */
  diagnostics: Diagnostic[];
  /** Errors in its own declaration files, where `skipLibCheck` would hide them. */
  declarationErrors?: Diagnostic[];
  hovers: Hover[];
  /** One for each probe; `null` where the compiler has nothing to say. */
  answers: (Answer | null)[];
  flagFaults: FlagFault[];
  /** On request: the output files by name, such as `index.js` and `index.d.ts`. */
  emitted: Record<string, string>;
  /** The options in force, in tsconfig form. Paths, those in `paths` too, are relative to the project's root. */
  compilerOptions: Record<string, unknown>;
  projectFaults?: ProjectFault[];
  /** What a run needs beyond `compilerOptions` to find the same source. Paths are relative to the project's root. */
  resolution?: { paths: Record<string, string[]>; builds: Build[] };
  /** On request: by specifier, the file with the types of each import that has any, relative to the project's root. */
  imports?: Record<string, string>;
  /** Why nothing could be compiled. The rest is then empty. */
  failure?: {
    rule: 'compiler-crash' | 'timeout' | 'limit-exceeded' | 'bad-document';
    message: string;
    /** Set when the fault is in another file, such as a tsconfig. */
    place?: { file: string; line: number; column: number };
  };
}
