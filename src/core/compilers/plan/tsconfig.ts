import path from 'node:path/posix';
import type ts from 'typescript';
import { isAbsolute, toPosix } from '../../../base/paths.js';
import type { Place } from '../../../base/problem.js';
import type { CompileFacts, ProjectFault } from '../types.js';
import type { CompilerWorkspace } from '../workspace.js';
import { NATIVE_ONLY } from './removed-options.js';

export type Failure = NonNullable<CompileFacts['failure']>;

export interface Tsconfig {
  /** The file, then those that it extends. None where the defaults apply. */
  chain: string[];
  directory: string;
  options: ts.CompilerOptions;
  /** The `files` list. */
  files: string[];
  /** `include` and `exclude`, with their defaults. */
  patterns?: { includes: readonly string[]; excludes: readonly string[] | undefined };
  /** The tsconfig files of `references`. */
  references: string[];
  /** Options that were left out. */
  faults: ProjectFault[];
  /** Why it cannot be used at all. */
  failure?: Failure;
}

/** Options that samples do not inherit: they stop checking, control output, need a project or forbid unused names. */
const DROPPED = new Set([
  'noCheck',
  'noEmit',
  'noEmitOnError',
  'out',
  'outDir',
  'outFile',
  'rootDir',
  'composite',
  'incremental',
  'tsBuildInfoFile',
  'noUnusedLocals',
  'noUnusedParameters',
  'declaration',
  'declarationDir',
  'declarationMap',
  'emitDeclarationOnly',
  'isolatedDeclarations',
  'sourceMap',
  'inlineSourceMap',
  'inlineSources',
  'sourceRoot',
  'mapRoot',
  'emitBOM',
  'newLine',
  'configFile',
  'configFilePath',
  'plugins',
  'traceResolution',
  'generateTrace',
]);

/** Samples are its inputs, so a tsconfig needs no others. */
const NO_INPUTS = [18002, 18003];
/** An option that is unknown, or has a wrong value. The rest of the tsconfig still holds. */
const BAD_OPTION = [5023, 5024, 5025, 6046, 6266];

/** The tsconfig that the option names, or the nearest one, or the defaults. */
export function tsconfigFor(workspace: CompilerWorkspace, directory: string): Tsconfig {
  const { ts, disk, root, settings } = workspace;
  const named = settings.tsconfig && toPosix(settings.tsconfig);
  const file = named
    ? tsconfigAt(workspace, isAbsolute(named) ? named : path.join(root, named))
    : ts.findConfigFile(directory, disk.fileExists);
  if (file !== undefined) return readTsconfig(workspace, file);
  const options = { strict: true, target: ts.ScriptTarget.ESNext, module: ts.ModuleKind.ESNext, skipLibCheck: true };
  // From TypeScript 6 on it is on anyway.
  const interop = parseInt(ts.version) < 6 && { esModuleInterop: true };
  return { chain: [], directory: root, options: { ...options, ...interop }, files: [], references: [], faults: [] };
}

/** The options that a sample takes from a tsconfig. */
export function optionsForSamples({ options }: Tsconfig): ts.CompilerOptions {
  return Object.fromEntries(Object.entries(options).filter(([name]) => !DROPPED.has(name)));
}

export function readTsconfig(workspace: CompilerWorkspace, file: string): Tsconfig {
  return workspace.recall(`tsconfig ${file}`, () => parse(workspace, file));
}

function tsconfigAt({ disk }: CompilerWorkspace, fileOrFolder: string): string {
  return path.join(fileOrFolder, disk.directoryExists(fileOrFolder) ? 'tsconfig.json' : '');
}

function parse(workspace: CompilerWorkspace, file: string): Tsconfig {
  const { ts, disk, root } = workspace;
  const directory = path.dirname(file);
  const placeOf = (error?: ts.Diagnostic): Place => {
    const { line = 0, character = 0 } = error?.file?.getLineAndCharacterOfPosition(error.start ?? 0) ?? {};
    return { file: path.relative(root, error?.file?.fileName ?? file), line: line + 1, column: character + 1 };
  };
  const causeOf = (error: ts.Diagnostic): string =>
    ts.flattenDiagnosticMessageText(error.messageText, ' ').replaceAll(`${root}/`, '');
  const fail = (cause: string, place: Place): Tsconfig => {
    const message = `${place.file} cannot be used: ${cause} Fix it, or name another with the "tsconfig" option.`;
    const failure = { rule: 'bad-document', message, place } as const;
    return { chain: [file], directory, options: {}, files: [], references: [], faults: [], failure };
  };
  const text = disk.readFile(file);
  if (text === undefined) return fail('There is no such file, or it cannot be read.', placeOf());

  let patterns: Tsconfig['patterns'];
  const host: ts.ParseConfigHost = {
    useCaseSensitiveFileNames: true,
    readDirectory(_folder, _endings, excludes, includes) {
      patterns = { includes, excludes };
      return [];
    },
    fileExists: disk.fileExists,
    readFile: disk.readFile,
    directoryExists: disk.directoryExists,
    realpath: disk.realpath,
  };
  const source: ts.TsConfigSourceFile = ts.parseJsonText(file, text);
  const parsed = ts.parseJsonSourceFileConfigFileContent(source, host, directory, {}, file);
  const errors = ts
    .getConfigFileParsingDiagnostics(parsed)
    .filter(({ code, messageText }) => !NO_INPUTS.includes(code) && !NATIVE_ONLY.test(String(messageText)));
  const fatal = errors.find(({ code }) => !BAD_OPTION.includes(code));
  if (fatal) return fail(causeOf(fatal), placeOf(fatal));
  return {
    chain: [file, ...(source.extendedSourceFiles ?? [])],
    directory,
    options: parsed.options,
    files: parsed.fileNames,
    patterns,
    references: (parsed.projectReferences ?? []).map((reference) => ts.resolveProjectReferencePath(reference)),
    faults: errors.map((error) => badSetting(causeOf(error), placeOf(error))),
  };
}

export function badSetting(cause: string, where: ProjectFault['where']): ProjectFault {
  return {
    rule: 'bad-document',
    message: `${cause}\nSamples are checked without this setting. Fix or remove it.`,
    where,
  };
}
