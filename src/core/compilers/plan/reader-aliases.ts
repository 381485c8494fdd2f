// In a reader's code, `~/helpers` is the reader's file, even if the project has the same alias and such a file.
import path from 'node:path/posix';
import type ts from 'typescript';
import { packagesAround } from '../../../base/own-package.js';
import { packageNameOf } from '../../../base/packages.js';
import { isInstalled } from '../../../base/paths.js';
import type { CompileRequest } from '../types.js';
import type { CompilerWorkspace } from '../workspace.js';
import { hasAlias, nowhereIn, quotedWordsIn } from './aliases.js';
import type { PlannedMember } from './members.js';
import { truePaths } from './layout.js';

/** What applications call their own source. An alias that could be a package's name may stand for the library. */
const APPLICATION_ALIAS = /^(~|@\/|@@\/|#\/|\$|@site\/|@?src\/)/;

/** The sample's specifiers that the project's `paths` must not resolve. */
export function aliasesOfReader(
  workspace: CompilerWorkspace,
  request: CompileRequest,
  options: ts.CompilerOptions,
  members: PlannedMember[],
): string[] {
  const { frontend, disk, root } = workspace;
  const { hidesAliases } = request;
  if (!hidesAliases || !options.paths) return [];
  const words = quotedWordsIn(request);
  const aliases = words.filter(
    (word) => APPLICATION_ALIAS.test(word) && hasAlias(options.paths, word) && !hidesAliases.except.includes(word),
  );
  if (aliases.length === 0) return [];
  const directory = path.join(root, request.directory);
  const imported = packagesAround(directory, root, disk).filter(({ manifest }) =>
    words.some((word) => packageNameOf(word) === manifest.name),
  );
  const libraryFolders = new Set([...imported, ...members].map((each) => each.directory));
  return aliases.filter((alias) => {
    const file = frontend.resolve('module', alias, `${directory}/index.ts`, options);
    if (!file || isInstalled(file) || truePaths(workspace, request).includes(file)) return false;
    // One program has one set of `paths`, and the library's own source may need this one.
    return !libraryFolders.has(packagesAround(path.dirname(file), root, disk)[0]?.directory ?? '');
  });
}

export function blockedPaths(
  { root }: CompilerWorkspace,
  options: ts.CompilerOptions,
  aliases: string[],
): ts.CompilerOptions {
  const blocked = Object.fromEntries(aliases.map((alias) => [alias, nowhereIn(root)]));
  return { ...options, paths: { ...options.paths, ...blocked } };
}
