import type { Place, Problem } from '../../base/problem.js';
import type { TypedocProject } from '../../config/typedoc.js';
import type { Declaration } from '../../core/compilers/types.js';
import type { Line } from '../../core/documents/types.js';

/** Code in pieces. Those that name an API symbol have its URL, and those that name an `UnexportedType` its id. */
export type LinkedCode = { text: string; url?: string; unexported?: string }[];

/** A type of the library that its API uses, and that has no page. */
export interface UnexportedType {
  name: string;
  code: LinkedCode;
  /** Markdown. */
  summary: string;
}

/** How a reader imports a symbol. */
export interface ApiImport {
  specifier: string;
  statement: string;
  /** That of its package. */
  version: string | null;
}

/** All text is Markdown, with its symbol links resolved. */
export interface ApiComment {
  summary: string;
  /** Block tags without their `@`, such as `remarks` and `example`. */
  tags: { name: string; text: string }[];
}

/** An `@example` tag, in runs of prose and fences. */
export interface ApiExample {
  title: string | null;
  /** A fence that was found in the source has its `exampleKey`. */
  parts: { markdown: string; key?: string | undefined }[];
}

/** What a comment says of a type parameter, a field of a parameter, or a parameter of a callback. */
export interface ApiNote {
  name: string;
  /** Empty for a type parameter. */
  type: LinkedCode;
  optional: boolean;
  isRest: boolean;
  /** May be empty for a parameter of a callback, which is listed all the same. */
  description: string;
}

export interface ApiParameter {
  name: string;
  isRest: boolean;
  type: LinkedCode;
  optional: boolean;
  defaultValue: string | null;
  description: string;
}

export interface ApiSignature {
  code: LinkedCode;
  anchor: string | null;
  comment: ApiComment | null;
  parameters: ApiParameter[];
  notes: ApiNote[];
}

export interface ApiSymbol {
  /** Unique across projects, and unchanged by edits to other symbols. */
  id: string;
  typedocId: string;
  name: string;
  /** What readers know a module by, in place of `name`. Absent if its package does not offer it, or `@module` names it. */
  importPath?: string;
  /** `null` for a member, and for what no entry point of a package exports. */
  import: ApiImport | null;
  /** The names from the top of the project down, joined by dots. */
  qualifiedName: string;
  /** TypeDoc's name for it, such as `Class` or `EnumMember`. */
  kind: string;
  /** The heading that it is listed under, such as `Methods`. */
  group: string;
  /** From TypeDoc's router, under `basePath`. Hosts add the site's path prefix. */
  url: string;
  /** Ids. */
  parent: string | null;
  members: string[];
  /** What its type declares within itself, named by path, as `retry.times`. Each has this symbol's id and URL. */
  fields: ApiSymbol[];
  /** For a re-export, the id of the symbol that it stands for. */
  aliasOf: string | null;
  isStatic: boolean;
  isOptional: boolean;
  /** Its declaration. Empty where `signatures` say it all. */
  code: LinkedCode;
  type: LinkedCode;
  /** Its initial value or `@defaultValue`, as code. */
  value: string | null;
  signatures: ApiSignature[];
  /** The ways to call a constant, where `code` only names its type. */
  callSignatures: ApiSignature[];
  comment: ApiComment | null;
  /** It has no doc comment, so `comment` holds its package's readme. */
  isReadme: boolean;
  notes: ApiNote[];
  /** Those of its signatures too. */
  examples: ApiExample[];
  /** The reason, which may be empty; `null` if it is not deprecated. */
  deprecated: string | null;
  inheritedFrom: LinkedCode | null;
  source: { file: string; line: number; url: string | null } | null;
  /** With `package`, as in a project read from JSON, `file` is relative to that package. */
  declarations: (Omit<Declaration, 'line'> & { package?: string })[];
}

/** The code of an `@example` tag. */
export interface Example {
  /** The qualified name of the symbol that it belongs to. */
  symbol: string;
  lang: string;
  meta: string;
  /** Where the fence or the tag is. */
  opening: Place;
  /** Imports of the exports that it uses without declaring them. */
  imports: string;
  /** With `{@includeCode}`, they are lines of another file. */
  lines: Line[];
}

/** URLs by package, then by the name of a symbol or `*`. */
export type ExternalLinks = Record<string, Record<string, string>>;

/** What TypeDoc made of one project. */
export interface SymbolTable {
  typedocId: string;
  /** The project itself first, and every symbol before its members. Empty if TypeDoc failed. */
  symbols: ApiSymbol[];
  /** TypeDoc failed, and `symbols` are those of its last run that did not. Only in `gatsby develop`. */
  isLastGood?: boolean;
  examples: Example[];
  /** By id. */
  unexportedTypes: Record<string, UnexportedType>;
  /** Folders that the library's tsconfig sends declaration files to, relative to the root. */
  outputFolders: string[];
  /** The source files of its entry points, relative to the root. */
  entryFiles: string[];
  /** Its `externalSymbolLinkMappings`. */
  externalLinks: ExternalLinks;
  /** TypeDoc's JSON output. */
  json: string;
  problems: Problem[];
  /** TypeDoc's warnings. */
  notices: string[];
}

/** A table with what it was made from. */
export interface Reference extends SymbolTable {
  project: TypedocProject;
  /** The absolute folder that the project's paths start from. */
  root: string;
  /** The name of the site's version that it belongs to, unless that is the current one. */
  version?: string;
}

/** What the child process is asked to do. It runs in the project's root. */
export interface TypedocJob {
  typedocId: string;
  base: string;
  options: Record<string, unknown>;
  /** A folder to write TypeDoc's own HTML to. */
  html?: string;
}
