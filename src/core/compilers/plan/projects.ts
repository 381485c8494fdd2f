// Which tsconfigs a sample is checked with, where the nearest one has `references`.
import path from 'node:path/posix';
import { packageEntries, readPackage, TYPE_CONDITIONS, typesFileOf } from '../../../base/own-package.js';
import type { CompileRequest } from '../types.js';
import type { CompilerWorkspace } from '../workspace.js';
import { buildsOf, hasAlias } from './aliases.js';
import { filesIncluded } from './project-files.js';
import { readTsconfig, tsconfigFor, type Tsconfig } from './tsconfig.js';

/** The first gives the sample its options. The others hold source that it may import. */
export function projectsOf(workspace: CompilerWorkspace, request: CompileRequest): [Tsconfig, ...Tsconfig[]] {
  const { frontend, root } = workspace;
  const directory = path.join(root, request.directory);
  const nearest = workspace.recall(`nearest ${directory}`, () => tsconfigFor(workspace, directory));
  if (nearest.references.length === 0) return [nearest];

  const members = withReferences(workspace, [nearest]).filter((each) => !onlyListsOthers(each) && !each.failure);
  const ownerOf = (file: string): Tsconfig | undefined => {
    const stem = file.replace(/\.[cm]?[jt]sx?$/, '');
    const candidates = ['.ts', '.tsx', '.mts', '.cts', '/index.ts'].map((ending) => stem + ending);
    return members.find((member) => filesIncluded(workspace, member, candidates).length > 0);
  };
  const imported = request.files
    .flatMap(({ name, text }) => frontend.importsIn(path.join(directory, name), text))
    .flatMap((specifier) => {
      if (specifier.startsWith('.')) return ownerOf(path.join(directory, specifier)) ?? [];
      const offering = members.filter((member) => offers(workspace, member, specifier));
      const builder = offering.find((member) => buildsEntry(workspace, member));
      return (
        builder ??
        offering.find((member) => member === ownerOf(path.join(member.directory, 'src'))) ??
        offering[0] ??
        []
      );
    });

  const main = onlyListsOthers(nearest)
    ? (ownerOf(path.join(directory, 'index')) ?? imported[0] ?? ownerOf(path.join(nearest.directory, 'src')) ?? nearest)
    : nearest;
  // A list of projects gives a sample only those that it imports from.
  const others = withReferences(workspace, main === nearest && onlyListsOthers(main) ? imported : [main, ...imported]);
  return [main, ...others.filter((other) => other !== main)];
}

function onlyListsOthers({ files, patterns, references }: Tsconfig): boolean {
  return references.length > 0 && files.length === 0 && !patterns;
}

function withReferences(workspace: CompilerWorkspace, tsconfigs: Tsconfig[]): Tsconfig[] {
  const all = new Set(tsconfigs);
  for (const { references } of all) for (const file of references) all.add(readTsconfig(workspace, file));
  return [...all];
}

/** Whether a specifier is the name of a project's package, or one of its aliases. */
function offers({ disk }: CompilerWorkspace, { directory, options }: Tsconfig, specifier: string): boolean {
  const name = readPackage(directory, disk)?.manifest.name;
  if (typeof name === 'string' && `${specifier}/`.startsWith(`${name}/`)) return true;
  return hasAlias(options.paths, specifier);
}

/** Whether a project holds the source of its package's entries. Several tsconfigs may stand beside one package.json. */
function buildsEntry(workspace: CompilerWorkspace, project: Tsconfig): boolean {
  const { disk } = workspace;
  const own = readPackage(project.directory, disk);
  const entries = own ? packageEntries(own, TYPE_CONDITIONS, buildsOf([project])) : [];
  return (
    filesIncluded(
      workspace,
      project,
      entries.flatMap((entry) => typesFileOf(entry, disk) ?? []),
    ).length > 0
  );
}
