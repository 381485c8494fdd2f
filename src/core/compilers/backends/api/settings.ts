// Reads options and tsconfigs through TypeScript 7.1's API. Settings that it rejects are left to the classic compiler,
// which still knows the options that TypeScript 7 removed.
import path from 'node:path/posix';
import type { ParsedCommandLine } from 'typescript-7.1/sync';
import { NO_INPUTS, type FilePatterns, type SettingsReader, type Syntax } from '../../frontend.js';
import { classicSettings } from '../../plan/classic-settings.js';
import type { Connection } from './connection.js';
import { fromApiOptions, optionDeclarationsIn } from './options.js';

export function apiSettings(connection: Connection, syntax: Syntax): SettingsReader {
  const { workspace, library } = connection;
  const isValid = ({ errors }: ParsedCommandLine): boolean => errors.every(({ code }) => NO_INPUTS.includes(code));
  return {
    optionDeclarations: optionDeclarationsIn(library.schema, syntax),

    parseTsconfig(file, text) {
      const { value: parsed, snapshot } = workspace.trace(() =>
        connection.withListings((api) => api.parseConfigFile(file)),
      );
      workspace.disk.replay(snapshot);
      // `parseConfigFile` passes over some syntax errors.
      if (!isValid(parsed) || connection.api.parseConfigFileTextToJson(file, text).error) {
        return classicSettings(workspace).parseTsconfig(file, text);
      }
      const isExtended = (each: string): boolean =>
        path.basename(each) !== 'package.json' && workspace.disk.fileExists(each);
      return {
        chain: [...new Set([file, ...Object.keys(snapshot).filter(isExtended)])],
        options: fromApiOptions(parsed.options),
        files: parsed.fileNames,
        patterns: patternsOf(parsed, path.dirname(file)),
        references: (parsed.projectReferences ?? []).map(({ path: to }) =>
          to.endsWith('.json') ? to : path.join(to, 'tsconfig.json'),
        ),
        errors: [],
      };
    },

    convertOption(name, value, configDirectory) {
      const json = { compilerOptions: { [name]: value }, files: [] };
      const parsed = connection.api.parseJsonConfigFileContent(json, { configDirectory });
      if (!isValid(parsed)) return classicSettings(workspace).convertOption(name, value, configDirectory);
      // `null` takes an option back.
      return { options: { [name]: undefined, ...fromApiOptions(parsed.options) } };
    },

    matchFiles(configDirectory, { includes, excludes = [] }, list) {
      const json = { include: includes, exclude: excludes, compilerOptions: { allowJs: true } };
      return connection.withListings((api) => api.parseJsonConfigFileContent(json, { configDirectory }), list)
        .fileNames;
    },
  };
}

function patternsOf({ raw, options }: ParsedCommandLine, directory: string): FilePatterns | undefined {
  const { files, include, exclude } = (raw ?? {}) as Record<string, string[] | null | undefined>;
  const expand = (pattern: string): string => pattern.replace(/^\$\{configDir\}/i, () => directory);
  const includes = include?.map(expand) ?? (files ? [] : ['**/*']);
  const excludes =
    exclude?.map(expand) ?? [options.outDir, options.declarationDir].filter((each) => each !== undefined);
  return includes.length > 0 ? { includes, excludes } : undefined;
}
