import path from 'node:path/posix';
import type ts from 'typescript';
import { toPosix } from '../../paths.js';
import type { CompileFacts } from '../types.js';
import type { Traced, Workspace } from '../workspace.js';
import { NATIVE_ONLY } from './removed-options.js';

export type Failure = NonNullable<CompileFacts['failure']>;

/** The options that a folder's samples start from. */
export interface BaseOptions {
  options: ts.CompilerOptions;
  /** The folder from which `types` are looked for. */
  directory: string;
  failure?: Failure;
}

/** What stops checking, steers output or belongs to a whole project. A sample is none, and leaves names unused. */
const DROPPED =
  /^(noCheck|noEmit(OnError)?|out(Dir|File)?|rootDir|composite|incremental|tsBuildInfoFile|noUnused.*|declaration(Dir|Map)?|emitDeclarationOnly|isolatedDeclarations|(inline)?[sS]ourceMap|inlineSources|(source|map)Root|emitBOM|newLine|configFile(Path)?|plugins|traceResolution|generateTrace)$/;

/** A tsconfig's choice of files is not used, so it may be empty. */
const NO_INPUTS = [18002, 18003];

/** The tsconfig that the option names, or the nearest one, or the defaults. */
export function baseOptions(workspace: Workspace, directory: string): Traced<BaseOptions> {
  return workspace.memo(`tsconfig ${directory}`, () => {
    const { ts, disk, root, settings } = workspace;
    const named = settings.tsconfig && absolute(root, toPosix(settings.tsconfig));
    const file = named
      ? path.join(named, disk.directoryExists(named) ? 'tsconfig.json' : '')
      : ts.findConfigFile(directory, disk.fileExists);
    if (file !== undefined) return readTsconfig(workspace, file);
    const options = { strict: true, target: ts.ScriptTarget.ESNext, module: ts.ModuleKind.ESNext, skipLibCheck: true };
    // From TypeScript 6 on it is on anyway.
    const interop = parseInt(ts.version) < 6 && { esModuleInterop: true };
    return { options: { ...options, ...interop }, directory: root };
  });
}

function absolute(root: string, file: string): string {
  return /^([a-z]:)?\//i.test(file) ? file : path.join(root, file);
}

function readTsconfig({ ts, disk, root }: Workspace, file: string): BaseOptions {
  const directory = path.dirname(file);
  const fail = (cause: string, at = file, line = 0, character = 0): BaseOptions => ({
    options: {},
    directory,
    failure: {
      rule: 'bad-document',
      message: `${path.relative(root, at)} cannot be used: ${cause} Mend it, or name another with the "tsconfig" option.`,
      place: { file: path.relative(root, at), line: line + 1, column: character + 1 },
    },
  });
  const text = disk.readFile(file);
  if (text === undefined) return fail('There is no such file, or it cannot be read.');

  const host: ts.ParseConfigHost = {
    useCaseSensitiveFileNames: true,
    readDirectory: () => [],
    fileExists: disk.fileExists,
    readFile: disk.readFile,
    directoryExists: disk.directoryExists,
    realpath: disk.realpath,
  };
  const parsed = ts.parseJsonSourceFileConfigFileContent(ts.parseJsonText(file, text), host, directory, {}, file);
  const error = ts
    .getConfigFileParsingDiagnostics(parsed)
    .find(({ code, messageText }) => !NO_INPUTS.includes(code) && !NATIVE_ONLY.test(String(messageText)));
  if (error) {
    const at = error.file?.getLineAndCharacterOfPosition(error.start ?? 0);
    const cause = ts.flattenDiagnosticMessageText(error.messageText, ' ').replaceAll(`${root}/`, '');
    return fail(cause, error.file?.fileName, at?.line, at?.character);
  }
  return {
    options: Object.fromEntries(Object.entries(parsed.options).filter(([name]) => !DROPPED.test(name))),
    directory,
  };
}
