// What planning asks of a compiler: to read settings, to parse and to resolve. TypeScript 7.1 answers through its API,
// and a classic compiler answers for itself and for 7.0. Options and syntax have the classic compiler's types.
import type ts from 'typescript';
import type { Snapshot } from '../cache/fingerprint.js';

/** The functions and enums for syntax and options that both compilers can supply. */
export type Syntax = Pick<
  typeof ts,
  | 'canHaveModifiers'
  | 'createSourceFile'
  | 'forEachChild'
  | 'getCombinedModifierFlags'
  | 'getNameOfDeclaration'
  | `is${'ArrayBindingPattern' | 'ArrowFunction' | 'AwaitExpression' | 'BinaryExpression' | 'Block' | 'CallExpression'}`
  | `is${'Class' | 'Constructor' | 'Export' | 'Function' | 'Import' | 'ImportEquals' | 'Interface'}Declaration`
  | `is${'Module' | 'NamespaceExport' | 'TypeAlias'}Declaration`
  | `is${'Class' | 'ObjectLiteral' | 'Type'}Element`
  | `is${'ExportAssignment' | 'ExpressionStatement' | 'ExternalModule' | 'ExternalModuleReference' | 'FunctionLike'}`
  | `is${'Identifier' | 'ImportTypeNode' | 'JsxNamespacedName' | 'MemberName' | 'MetaProperty' | 'ModuleBlock'}`
  | `is${'NamedImports' | 'ObjectBindingPattern' | 'PropertyAccessExpression' | 'QualifiedName' | 'SourceFile'}`
  | `is${'ShorthandPropertyAssignment' | 'StringLiteral' | 'StringLiteralLike' | 'Token' | 'TypePredicateNode'}`
  | `is${'Expression' | 'VariableDeclarationList' | 'VariableStatement'}`
  | `${'Modifier' | 'Node' | 'Symbol' | 'Type' | 'TypeFormat'}Flags`
  | `${'Module' | 'ModuleDetection' | 'ModuleResolution' | 'NewLine' | 'Signature' | 'Syntax'}Kind`
  | 'JsxEmit'
  | 'ScriptTarget'
>;

/** A row of the compiler's table of its options. */
export interface OptionDeclaration {
  name: string;
  type: 'string' | 'number' | 'boolean' | 'object' | 'list' | 'listOrElement' | Map<string, string | number>;
  element?: OptionDeclaration;
  isFilePath?: boolean;
  isCommandLineOnly?: boolean;
  affectsModuleResolution?: boolean;
}

/** A tsconfig's `include` and `exclude`, with their defaults. */
export interface FilePatterns {
  includes: readonly string[];
  excludes: readonly string[] | undefined;
}

export interface ParsedTsconfig {
  /** The file, then those that it extends. None where the defaults apply. */
  chain: string[];
  options: ts.CompilerOptions;
  /** The `files` list. */
  files: string[];
  patterns?: FilePatterns;
  /** The tsconfig files of `references`. */
  references: string[];
}

export interface TsconfigError {
  code: number;
  message: string;
  file: string;
  /** From 1, as is the column. */
  line: number;
  column: number;
}

/** The errors of a tsconfig that has no inputs. Samples are its inputs, so it needs no others. */
export const NO_INPUTS = [18002, 18003];

export interface FolderListing {
  files: string[];
  directories: string[];
}

export interface SettingsReader {
  optionDeclarations: OptionDeclaration[];
  /** It lists no folder. */
  parseTsconfig(file: string, text: string): ParsedTsconfig & { errors: TsconfigError[] };
  /** One option in tsconfig form, with its paths from a folder. */
  convertOption(name: string, value: unknown, directory: string): { options: ts.CompilerOptions; error?: string };
  /** The files that the patterns of a tsconfig in a folder take, on a disk that `list` describes. */
  matchFiles(directory: string, patterns: FilePatterns, list: (folder: string) => FolderListing): string[];
}

/** All that a program is made from, beside the disk. */
export interface ProgramSource {
  rootNames: string[];
  /** The samples' files that are not on the disk, with their texts. */
  virtualFiles: ReadonlyMap<string, string>;
  /** Whether they stand at true paths, where they may hide real files. No resolution then holds for another program. */
  shadowsRealFiles: boolean;
  options: ts.CompilerOptions;
  /** The folder from which `types` are looked for. */
  currentDirectory: string;
  /** Whether quick info will show doc comments. The classic compiler parses much faster without them. */
  showsDocs?: boolean;
}

/** An import or a reference, and what was looked at to resolve it. */
export interface Edge {
  specifier: string;
  to: string | undefined;
  /** Where the specifier stands, if the importer takes names or types from it. */
  start?: number;
  /** Whether the compiler takes the real path of what it found. */
  followsLinks?: boolean;
  snapshot: Snapshot;
}

/** Stands for the options as the importer of automatic `types` and replaced libraries. */
export const OPTIONS = '';

/** Whether a file adds to the global scope or to other modules, or is a module that does neither. */
export type FileScope = 'global' | 'module';

/** A program whose files are parsed and resolved. Nothing is checked. */
export interface ParsedProgram {
  /** Without the compiler's libraries. */
  fileNames: ReadonlySet<string>;
  /** By importing file. References to paths are left out. */
  edges: ReadonlyMap<string, Edge[]>;
  /** Files of a package that is installed twice at one version. TypeScript uses the first copy for both. */
  duplicates: ReadonlySet<string>;
  /** What was looked at for the program as a whole, or for imports that cannot be told apart. */
  snapshot: Snapshot;
  /** Where it is known without the syntax, for a package's declaration file that has no `/// <reference>`. */
  scopeOf?(file: string): FileScope | undefined;
  syntaxOf(file: string): ts.SourceFile | undefined;
  /** The compiler's libraries in the program. */
  libs(): ts.SourceFile[];
  /** One of the compiler's libraries, such as `lib.dom.d.ts`. Without a name, the default one for the options. */
  readLib(name?: string): ts.SourceFile | undefined;
}

export interface Frontend extends SettingsReader {
  syntax: Syntax;
  /** The specifiers that some code imports. */
  importsIn(file: string, text: string): string[];
  /** The file that an import or an entry of `types` in a file leads to. */
  resolve(kind: 'module' | 'types', name: string, from: string, options: ts.CompilerOptions): string | undefined;
  /** `withLibs: false` allows it to leave out the compiler's libraries. */
  parseProgram(source: ProgramSource, withLibs: boolean): ParsedProgram;
}
