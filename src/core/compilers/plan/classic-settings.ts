// Reads options and tsconfigs with the classic compiler.
import path from 'node:path/posix';
import type ts from 'typescript';
import type { FilePatterns, FolderListing, OptionDeclaration, SettingsReader } from '../frontend.js';
import type { CompilerWorkspace, TypeScript } from '../workspace.js';

/** Not in the public types, but every release has them. */
interface Internals {
  optionDeclarations: OptionDeclaration[];
  matchFiles(
    folder: string,
    endings: undefined,
    excludes: readonly string[] | undefined,
    includes: readonly string[],
    isCaseSensitive: boolean,
    currentDirectory: string,
    depth: undefined,
    list: (folder: string) => FolderListing,
    realpath: (file: string) => string,
  ): string[];
}

export function optionDeclarations(ts: TypeScript): OptionDeclaration[] {
  return (ts as unknown as Internals).optionDeclarations;
}

export function classicSettings({ ts, disk }: CompilerWorkspace): SettingsReader {
  const messageOf = (error: ts.Diagnostic): string => ts.flattenDiagnosticMessageText(error.messageText, ' ');
  return {
    optionDeclarations: optionDeclarations(ts),

    parseTsconfig(file, text) {
      let patterns: FilePatterns | undefined;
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
      const parsed = ts.parseJsonSourceFileConfigFileContent(source, host, path.dirname(file), {}, file);
      return {
        chain: [file, ...(source.extendedSourceFiles ?? [])],
        options: parsed.options,
        files: parsed.fileNames,
        patterns,
        references: (parsed.projectReferences ?? []).map((reference) => ts.resolveProjectReferencePath(reference)),
        errors: ts.getConfigFileParsingDiagnostics(parsed).map((error) => {
          const { line = 0, character = 0 } = error.file?.getLineAndCharacterOfPosition(error.start ?? 0) ?? {};
          const place = { file: error.file?.fileName ?? file, line: line + 1, column: character + 1 };
          return { code: error.code, message: messageOf(error), ...place };
        }),
      };
    },

    convertOption(name, value, directory) {
      const { options, errors } = ts.convertCompilerOptionsFromJson({ [name]: value }, directory);
      return { options, error: errors[0] && messageOf(errors[0]) };
    },

    matchFiles: (directory, { excludes, includes }, list) =>
      (ts as unknown as Internals).matchFiles(
        directory,
        undefined,
        excludes,
        includes,
        ts.sys.useCaseSensitiveFileNames,
        directory,
        undefined,
        list,
        String,
      ),
  };
}
