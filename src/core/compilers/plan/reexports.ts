// Finds the modules that an import passes on, and that have no types. The compiler takes their names as absent or `any`.
import { isBuiltin } from 'node:module';
import path from 'node:path/posix';
import type { FileReader } from '../../../base/own-package.js';
import { packageNameOf } from '../../../base/packages.js';
import type { Diagnostic, ProjectFault } from '../types.js';

export interface MissingReexport {
  module: string;
  /** Absent for `export *`. */
  names?: string[];
  /** Where it is written. */
  file: string;
  line: number;
  column: number;
}

/** An import of a sample that may have more names than the compiler sees. */
export interface OpenImport {
  specifier: string;
  file: string;
  /** The module that it re-exports whole. */
  missing: string;
}

/** A pattern reads these, since TypeScript 7.1 would have to send the syntax of each declaration file. */
const REEXPORT =
  /(?<=^[ \t]*|; ?)export\s*(?:type\s*)?(?:\*\s*(?:as\s+(?<all>[\w$]+)\s+)?|\{(?<list>[^{}]*)\}\s*)from\s*['"](?<module>[^'"\n]+)['"]/dgm;

/** "Has no exported member" in its several wordings, and a missing property of a namespace import. */
const MISSING_NAME_CODES = new Set([2305, 2339, 2459, 2460, 2551, 2614, 2694, 2724]);

/** Follows `export *` from a file. `follow` gives the file with a module's types. */
export function findMissingReexports(
  entry: string,
  files: FileReader,
  follow: (file: string, specifier: string) => string | undefined,
): MissingReexport[] {
  const missing: MissingReexport[] = [];
  const reached = new Set([entry]);
  for (const file of reached) {
    const text = files.readFile(file) ?? '';
    for (const { groups, indices } of text.matchAll(REEXPORT)) {
      const { all, list, module = '' } = groups!;
      const names = (all ?? list)?.split(',').map((each) => each.trim().split(/\s+/).at(-1)!);
      const to = follow(file, module);
      if (to && !names) reached.add(to);
      if (to || isBuiltin(module)) continue;
      const before = text.slice(0, indices!.groups!.module![0]);
      const isCommentedOut = before.lastIndexOf('\n/*') > before.lastIndexOf('*/');
      const lines = before.split('\n');
      if (isCommentedOut || /@ts-(ignore|expect-error)/.test(lines.at(-2) ?? '')) continue;
      missing.push({ module, names: names?.filter(Boolean), file, line: lines.length, column: lines.at(-1)!.length });
    }
  }
  return missing;
}

/** The warning for an installed package's file. What it lacks of its own files, no user can install. */
export function reexportFault(root: string, { module, file, line, column }: MissingReexport): ProjectFault[] {
  const peer = packageNameOf(module);
  if (!peer) return [];
  const owner = packageNameOf(file.split('/node_modules/').at(-1)!);
  const message =
    `${owner} re-exports '${module}', whose types are not found, so the names that come from there are not checked.\n` +
    `Install ${peer}, and its types if they are a package of their own.`;
  return [{ rule: 'incomplete-types', message, where: { file: path.relative(root, file), line, column } }];
}

/** Marks an error that says an open import lacks a name. The compiler names a module by its specifier or by its path. */
export function withMissingReexport(diagnostic: Diagnostic, imports: OpenImport[]): Diagnostic {
  if (!MISSING_NAME_CODES.has(diagnostic.code)) return diagnostic;
  const isNamed = ({ specifier, file }: OpenImport): boolean =>
    [specifier, file, file.replace(/(\.d)?\.[cm]?[jt]sx?$/, '')].some((name) =>
      diagnostic.message.includes(`"${name}"`),
    );
  const open = imports.find(isNamed);
  return open ? { ...diagnostic, missingReexport: open.missing } : diagnostic;
}
