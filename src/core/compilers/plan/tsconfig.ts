import path from 'node:path/posix';
import type ts from 'typescript';
import { isAbsolute, toPosix } from '../../../base/paths.js';
import type { Place } from '../../../base/problem.js';
import { NO_INPUTS, type ParsedTsconfig, type TsconfigError } from '../frontend.js';
import type { CompileFacts, ProjectFault } from '../types.js';
import type { CompilerWorkspace } from '../workspace.js';
import { NATIVE_ONLY } from './removed-options.js';

export type Failure = NonNullable<CompileFacts['failure']>;

export interface Tsconfig extends ParsedTsconfig {
  directory: string;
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

/** An option that is unknown, or has a wrong value. The rest of the tsconfig still holds. */
const BAD_OPTION = [5023, 5024, 5025, 6046, 6266];

/** The tsconfig that the option names, or the nearest one, or the defaults. */
export function tsconfigFor(workspace: CompilerWorkspace, directory: string): Tsconfig {
  const { frontend, compiler, root, settings } = workspace;
  const ts = frontend.syntax;
  const named = settings.tsconfig && toPosix(settings.tsconfig);
  const file = named
    ? tsconfigAt(workspace, isAbsolute(named) ? named : path.join(root, named))
    : findUpward(workspace, directory, 'tsconfig.json');
  if (file !== undefined) return readTsconfig(workspace, file);
  const options = { strict: true, target: ts.ScriptTarget.ESNext, module: ts.ModuleKind.ESNext, skipLibCheck: true };
  // From TypeScript 6 on it is on anyway.
  const interop = parseInt(compiler.version) < 6 && { esModuleInterop: true };
  return { chain: [], directory: root, options: { ...options, ...interop }, files: [], references: [], faults: [] };
}

/** The nearest file of some name, in a folder or above it. */
export function findUpward({ disk }: CompilerWorkspace, folder: string, name: string): string | undefined {
  return pathsUpward(folder, name).find(disk.fileExists);
}

/** The folders in which `types` are looked for where `typeRoots` names none. */
export function defaultTypeRoots(folder: string): string[] {
  return pathsUpward(folder, 'node_modules/@types');
}

function pathsUpward(folder: string, name: string): string[] {
  const above = path.dirname(folder);
  // Above a Windows drive, `dirname` gives a dot.
  return [path.join(folder, name), ...(above === folder || above === '.' ? [] : pathsUpward(above, name))];
}

export function isDroppedOption(name: string): boolean {
  return DROPPED.has(name);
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
  const { frontend, disk, root } = workspace;
  const directory = path.dirname(file);
  const placeOf = (error: Place): Place => ({
    file: path.relative(root, error.file),
    line: error.line,
    column: error.column,
  });
  const causeOf = (error: TsconfigError): string => error.message.replaceAll(`${root}/`, '');
  const fail = (cause: string, place: Place): Tsconfig => {
    const message = `${place.file} cannot be used: ${cause} Fix it, or name another with the "tsconfig" option.`;
    const failure = { rule: 'bad-document', message, place } as const;
    return { chain: [file], directory, options: {}, files: [], references: [], faults: [], failure };
  };
  const text = disk.readFile(file);
  if (text === undefined)
    return fail('There is no such file, or it cannot be read.', placeOf({ file, line: 1, column: 1 }));

  const { errors: all, ...parsed } = frontend.parseTsconfig(file, text);
  const errors = all.filter(({ code, message }) => !NO_INPUTS.includes(code) && !NATIVE_ONLY.test(message));
  const fatal = errors.find(({ code }) => !BAD_OPTION.includes(code));
  if (fatal) return fail(causeOf(fatal), placeOf(fatal));
  return { ...parsed, directory, faults: errors.map((error) => badSetting(causeOf(error), placeOf(error))) };
}

export function badSetting(cause: string, where: ProjectFault['where']): ProjectFault {
  return {
    rule: 'bad-document',
    message: `${cause}\nSamples are checked without this setting. Fix or remove it.`,
    where,
  };
}
