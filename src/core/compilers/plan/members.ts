// Lets a sample import the packages of its workspace by name, whether or not they are linked or built.
import path from 'node:path/posix';
import type ts from 'typescript';
import { linkTo, membersOf, monoreposAround, type Member } from '../../../base/monorepo.js';
import {
  declarationsOf,
  dependenciesOf,
  isSource,
  packageEntries,
  packagesAround,
  TYPE_CONDITIONS,
  type Build,
  type PackageEntry,
} from '../../../base/own-package.js';
import { packageNameOf } from '../../../base/packages.js';
import { isCode } from '../../../base/paths.js';
import type { Snapshot } from '../../cache/fingerprint.js';
import type { CompileRequest } from '../types.js';
import type { CompilerWorkspace } from '../workspace.js';
import { buildsOf, hasAlias, hasFolder, nowhereIn, quotedWordsIn, type Paths } from './aliases.js';
import { ambientFilesOf } from './project-files.js';
import { readTsconfig, type Tsconfig } from './tsconfig.js';

/** A package of the workspace that a sample imports, directly or not. */
export interface PlannedMember {
  name: string;
  directory: string;
  /** Whether `node_modules` leads to it from the sample's folder. */
  isLinked: boolean;
  entries: PackageEntry[];
  builds: Build[];
  /** The tsconfigs of its source, if that gives its types and the sample has none of them already. */
  projects: Tsconfig[];
}

/** What they declare is not published. */
const TEST_OR_TOOL_FILE =
  /(^|\/)_*(tests?|specs?|e2e|examples?|stories|scripts)_*\/|[.-](test|spec|config|setup|stories)[.-]/;

/**
 * The members that a sample names, and those that they depend on. The others are left out, so that a sample costs no
 * more in a large workspace, and is not checked again when another package's source changes.
 */
export function membersUsedBy(
  workspace: CompilerWorkspace,
  request: CompileRequest,
  projects: [Tsconfig, ...Tsconfig[]],
): { members: PlannedMember[]; snapshots: Snapshot[] } {
  const { disk, root } = workspace;
  const directory = path.join(root, request.directory);
  const monorepos = workspace.memo(`monorepos ${directory}`, () => monoreposAround(directory, root, disk));
  const lists = monorepos.value.map((each) => workspace.memo(`members ${each.directory}`, () => membersOf(each, disk)));
  const snapshots = [monorepos.snapshot, ...lists.map(({ snapshot }) => snapshot)];
  if (lists.length === 0) return { members: [], snapshots };

  const memberNamed = (name: string): Member | undefined => lists.find(({ value }) => value.has(name))?.value.get(name);
  const { paths, jsxImportSource = '' } = projects[0].options;
  const words = [...quotedWordsIn(request), jsxImportSource];
  const named = [...new Set(words.flatMap((word) => memberNamed(packageNameOf(word) ?? '') ?? []))];
  const importsOwnFiles = words.some((word) => /^(\.\.?(\/|$)|#)/.test(word) || hasAlias(paths, word));
  const key = [directory, named.map(({ name }) => name), importsOwnFiles, projects.map(({ chain }) => chain[0])];
  const used = workspace.memo(`used members ${JSON.stringify(key)}`, () => {
    const around = packagesAround(directory, root, disk);
    const linkOf = (member: Member): ReturnType<typeof linkTo> => linkTo(member, directory, around, disk);
    const isAround = (member: Member): boolean => around.some((own) => own.directory === member.directory);
    const reached = new Set(named.filter((member) => isAround(member) || linkOf(member) !== 'other'));
    const addDependencies = (own: (typeof around)[number]): void => {
      for (const member of Object.keys(dependenciesOf(own)).flatMap((name) => memberNamed(name) ?? [])) {
        if (linkTo(member, own.directory, [own], disk) !== 'other') reached.add(member);
      }
    };
    if (importsOwnFiles && around[0]) addDependencies(around[0]);
    for (const member of reached) addDependencies(member);
    return [...reached].map((member): PlannedMember => {
      const { name, directory } = member;
      const layout = workspace.recall(`member ${directory}`, () => layoutOf(workspace, member));
      const isSetUp = hasAlias(paths, name) || projects.some((project) => project.directory === directory);
      return { ...layout, name, directory, isLinked: linkOf(member) === 'linked', ...(isSetUp && { projects: [] }) };
    });
  });
  return { members: used.value, snapshots: [...snapshots, used.snapshot] };
}

/** The members' entry points and `#` imports, where the compiler would not find them and `aliases` do not name them. */
export function memberPaths(workspace: CompilerWorkspace, members: PlannedMember[], aliases: Paths): Paths {
  const paths: Paths = {};
  for (const member of members) {
    for (const entry of member.entries) {
      const { specifier } = entry;
      if (hasAlias(aliases, specifier) || paths[specifier]) continue;
      const targets = targetsOf(workspace, member, entry);
      if (targets.length > 0) paths[specifier] = targets;
      else if (entry.targets.length === 0) paths[specifier] = nowhereIn(member.directory);
    }
  }
  // Samples share a program only if their options are alike, whichever member they name first.
  return Object.fromEntries(Object.entries(paths).sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** The globals that a member's source relies on. */
export function ambientFilesOfMember(
  workspace: CompilerWorkspace,
  { directory, projects }: PlannedMember,
  options: ts.CompilerOptions,
): string[] {
  const declared = projects
    .flatMap((project) => ambientFilesOf(workspace, project))
    .filter((file) => !TEST_OR_TOOL_FILE.test(path.relative(directory, file)));
  const needsNode = !options.types?.includes('node') && projects.some((each) => each.options.types?.includes('node'));
  const node = needsNode && workspace.frontend.resolve('types', 'node', `${directory}/index.ts`, options);
  return node ? [...declared, node] : declared;
}

function layoutOf(
  workspace: CompilerWorkspace,
  member: Member,
): Pick<PlannedMember, 'entries' | 'builds' | 'projects'> {
  const { disk } = workspace;
  const files = ['tsconfig.json', 'tsconfig.build.json'].map((name) => path.join(member.directory, name));
  const top = files.filter(disk.fileExists).map((file) => readTsconfig(workspace, file));
  const parts = top.flatMap(({ references }) => references.filter((file) => path.dirname(file) === member.directory));
  // A fault in another package's tsconfig is none of the sample's.
  const tsconfigs = [...new Set([...top, ...parts.map((file) => readTsconfig(workspace, file))])].filter(
    ({ failure }) => !failure,
  );
  const builds = buildsOf(tsconfigs);
  const entries = packageEntries(member, TYPE_CONDITIONS, builds);
  const exact = entries.filter(({ specifier }) => !/^#|\*/.test(specifier));
  const typesFiles = exact.flatMap((entry) => candidatesOf(entry).find(disk.fileExists) ?? []).filter(isCode);
  if (typesFiles.length === 0 || typesFiles.some(isSource)) return { entries, builds, projects: tsconfigs };
  return { entries, builds, projects: [] };
}

/** Readers get the built types, so those come first. */
function candidatesOf(entry: PackageEntry): string[] {
  return [...declarationsOf(entry), ...entry.sources, ...entry.likelySources];
}

function targetsOf(workspace: CompilerWorkspace, { isLinked }: PlannedMember, entry: PackageEntry): string[] {
  const { disk } = workspace;
  const isInternal = entry.specifier.startsWith('#');
  // The compiler also picks between `import` and `require`, and keeps the `#` imports of two packages apart.
  const compilerKnowsIt = isLinked || isInternal;
  if (entry.specifier.includes('*')) {
    const mayMatch = (pattern: string): boolean => hasFolder(workspace, pattern);
    return compilerKnowsIt && entry.isMapped && entry.targets.some(mayMatch)
      ? []
      : candidatesOf(entry).filter(mayMatch);
  }
  const file = [...candidatesOf(entry), ...entry.targets].find(disk.fileExists);
  if (file === undefined) return [];
  const stemOf = (each: string): string => each.replace(/(\.d)?\.[cm]?[jt]sx?$/, '');
  return compilerKnowsIt && entry.targets.map(stemOf).includes(stemOf(file)) ? [] : [file];
}
