// Maps imports to the project's source files, as `paths`, which both compilers read in the same way.
import path from 'node:path/posix';
import type ts from 'typescript';
import {
  declarationsOf,
  packageEntries,
  packagesAround,
  readPackage,
  TYPE_CONDITIONS,
  typesFileOf,
  type Build,
  type PackageEntry,
} from '../../../base/own-package.js';
import { isAbsolute, isInstalled } from '../../../base/paths.js';
import type { CompileRequest } from '../types.js';
import type { CompilerWorkspace } from '../workspace.js';
import type { Tsconfig } from './tsconfig.js';

export type Paths = Record<string, string[]>;

/** `paths` with absolute targets. */
export function absolutePaths({ paths = {}, baseUrl, pathsBasePath }: ts.CompilerOptions): Paths {
  const from = baseUrl ?? (pathsBasePath as string);
  const absolute = (target: string): string => (isAbsolute(target) ? target : path.join(from, target));
  const patterns = Object.entries(paths).filter(([, targets]) => Array.isArray(targets));
  return Object.fromEntries(patterns.map(([pattern, targets]) => [pattern, targets.map(String).map(absolute)]));
}

/** The sample's own `paths`, and after them what the source of referenced projects needs. */
export function withReferencedPaths(options: ts.CompilerOptions, referenced: Tsconfig[]): Paths {
  const paths = absolutePaths(options);
  for (const { options: theirs } of referenced) {
    const added = Object.entries(absolutePaths(theirs));
    if (theirs.baseUrl) added.push(['*', [path.join(theirs.baseUrl, '*')]]);
    for (const [pattern, targets] of added) paths[pattern] = [...new Set([...(paths[pattern] ?? []), ...targets])];
  }
  return paths;
}

/** Whether `paths` has a key for a specifier, the catch-all aside. */
export function hasAlias(paths: object | undefined, specifier: string): boolean {
  return Object.keys(paths ?? {}).some((key) => {
    const [prefix = '', suffix] = key.split('*');
    if (suffix === undefined) return key === specifier;
    return key !== '*' && specifier.startsWith(prefix) && specifier.endsWith(suffix);
  });
}

/** All that may be a specifier in a sample, sorted. Finding too many does no harm, and needs no parser. */
export function quotedWordsIn({ files }: CompileRequest): string[] {
  const words = files.flatMap(
    ({ text }) => text.match(/(?<=['"])[^'"\s*]+(?=['"])|(?<=@jsxImportSource )[^\s*]+/g) ?? [],
  );
  return [...new Set(words)].sort();
}

export function buildsOf(projects: Tsconfig[]): Build[] {
  return projects.flatMap(({ directory, options: { rootDir, outDir, declarationDir } }) => {
    // Without `rootDir`, TypeScript 6 takes the tsconfig's folder, and TypeScript 5 the one that holds all the source.
    const rootDirs = rootDir ? [rootDir] : [directory, path.join(directory, 'src')];
    const outDirs = [declarationDir, outDir].filter((folder) => folder !== undefined);
    return outDirs.flatMap((output) => rootDirs.map((source) => ({ rootDir: source, outDir: output })));
  });
}

/** What the project's own packages need beyond the compiler's resolution: their names, and their `imports`. */
export function packagePaths(
  workspace: CompilerWorkspace,
  directory: string,
  projects: Tsconfig[],
  options: ts.CompilerOptions,
): Paths {
  const { disk, root } = workspace;
  const packages = [
    ...packagesAround(directory, root, disk),
    ...projects.flatMap((project) => readPackage(project.directory, disk) ?? []),
  ];
  const conditions = [...TYPE_CONDITIONS, ...(options.customConditions ?? [])];
  const paths: Paths = {};
  for (const own of packages) {
    const entries = packageEntries(own, conditions, buildsOf(projects));
    for (const entry of entries.filter(({ specifier }) => !hasAlias(options.paths, specifier))) {
      const { specifier } = entry;
      if (paths[specifier]) continue;
      const targets = specifier.includes('*')
        ? patternTargets(workspace, entry)
        : exactTargets(workspace, entry, directory, options);
      // A key with no file hands the specifier back to the compiler, which would otherwise take a wider pattern's.
      if (targets.length > 0) paths[specifier] = targets;
      else if (entry.isMapped && hasAlias(paths, specifier)) paths[specifier] = nowhereIn(own.directory);
    }
  }
  return paths;
}

/** Targets of `paths` that no file can match. */
export function nowhereIn(directory: string): string[] {
  return [path.join(directory, 'package.json/none')];
}

/** Whether the folder before a pattern's `*` exists. */
export function hasFolder({ disk }: CompilerWorkspace, pattern: string): boolean {
  return disk.directoryExists(path.dirname(pattern.replace(/\*.*/, '*')));
}

function exactTargets(
  { frontend, disk }: CompilerWorkspace,
  entry: PackageEntry,
  directory: string,
  options: ts.CompilerOptions,
): string[] {
  const file = typesFileOf(entry, disk);
  if (file === undefined) return [];
  if (!entry.isMapped || entry.sources.includes(file)) return [file];
  // Where the compiler finds built types itself, it also picks between `import` and `require`.
  const found = frontend.resolve('module', entry.specifier, `${directory}/index.ts`, options);
  return found?.endsWith('ts') && !isInstalled(found) ? [] : [file];
}

function patternTargets(workspace: CompilerWorkspace, entry: PackageEntry): string[] {
  const mayMatch = (pattern: string): boolean => hasFolder(workspace, pattern);
  if (entry.isMapped && entry.targets.some(mayMatch)) return entry.sources.filter(mayMatch);
  return [...entry.sources, ...declarationsOf(entry), ...entry.likelySources].filter(mayMatch);
}
