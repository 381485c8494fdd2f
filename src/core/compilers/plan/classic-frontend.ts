// Parses and resolves for the planner with the classic compiler.
import type ts from 'typescript';
import type { Frontend, ParsedProgram, ProgramSource } from '../frontend.js';
import type { CompilerWorkspace } from '../workspace.js';
import { classicSettings } from './classic-settings.js';
import { BatchHost } from './host.js';

/** Not in the public types. */
interface Redirected {
  redirectInfo?: { redirectTarget: ts.SourceFile };
}

export function classicFrontend(workspace: CompilerWorkspace): Frontend {
  const { ts, disk } = workspace;
  if (typeof ts.createLanguageService !== 'function') throw new Error('Its package has no compiler API.');
  return {
    ...classicSettings(workspace),
    syntax: ts,
    importsIn: (_file, text) => ts.preProcessFile(text, true, true).importedFiles.map(({ fileName }) => fileName),
    resolve: (kind, name, from, options) =>
      kind === 'module'
        ? ts.resolveModuleName(name, from, options, disk).resolvedModule?.resolvedFileName
        : ts.resolveTypeReferenceDirective(name, from, options, disk).resolvedTypeReferenceDirective?.resolvedFileName,
    parseProgram: (source, withLibs) => parseProgram(workspace, source, withLibs),
  };
}

function parseProgram(workspace: CompilerWorkspace, source: ProgramSource, withLibs: boolean): ParsedProgram {
  const { ts, libDirectory } = workspace;
  const { compilerHost: host, edges } = new BatchHost(workspace, source);
  const replacesLibs = source.options.libReplacement ?? parseInt(ts.version) < 6;
  const options = withLibs || replacesLibs ? source.options : { ...source.options, noLib: true };
  const program = ts.createProgram({ rootNames: source.rootNames, options, host });
  const files: readonly (ts.SourceFile & Redirected)[] = program.getSourceFiles();
  const isLib = (file: ts.SourceFile): boolean => workspace.isLib(file.fileName);
  return {
    fileNames: new Set(files.filter((file) => !isLib(file)).map((file) => file.fileName)),
    edges,
    duplicates: new Set(
      files.flatMap(({ fileName, redirectInfo }) =>
        redirectInfo ? [fileName, redirectInfo.redirectTarget.fileName] : [],
      ),
    ),
    snapshot: workspace.trace(() => ts.getAutomaticTypeDirectiveNames(options, host)).snapshot,
    syntaxOf: (file) => program.getSourceFile(file),
    libs: () => files.filter(isLib),
    readLib: (name = ts.getDefaultLibFileName(options)) =>
      host.getSourceFile(libDirectory + name, ts.ScriptTarget.ESNext),
  };
}
