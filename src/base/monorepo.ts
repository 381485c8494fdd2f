// The packages of an npm, pnpm or Yarn workspace, from its manifests alone. None needs to be linked or built.
import { createRequire } from 'node:module';
import path from 'node:path/posix';
import type picomatch from 'picomatch';
import type * as yaml from 'yaml';
import { dependenciesOf, readPackage, type FileReader, type OwnPackage } from './own-package.js';
import { isInstalled } from './paths.js';

export interface FolderReader extends FileReader {
  directoryExists(directory: string): boolean;
  list(directory: string, kind: 'directory'): string[];
  realpath(file: string): string;
}

export interface Monorepo {
  directory: string;
  /** The globs of its packages' folders. One that starts with `!` leaves folders out. */
  patterns: string[];
}

export interface Member extends OwnPackage {
  name: string;
  /** Readers can install it: it is neither private, nor among examples or tests. */
  isPublic: boolean;
}

/** Most projects are no workspace, so the parsers load at their first use. */
const load = createRequire(import.meta.url);

/** How many folders `**` stands for. Links may form a circle. */
const MAX_GLOBSTAR_DEPTH = 5;
const UNPUBLISHED_FOLDER =
  /(^|\/)_*(examples?|demos?|playgrounds?|sandbox(es)?|templates|fixtures|tests?|e2e|bench(marks?)?)_*\//;

/** The workspaces around a folder, nearest first. One above the project's root counts if it is of the same repository. */
export function monoreposAround(directory: string, root: string, files: FolderReader): Monorepo[] {
  const folders = foldersUpFrom(directory);
  const isRepository = (folder: string): boolean =>
    files.directoryExists(path.join(folder, '.git')) || files.fileExists(path.join(folder, '.git'));
  return folders.flatMap((folder, index) => {
    const patterns = patternsAt(folder, files);
    const crossed = folders.slice(0, index).filter((each) => each.length <= root.length);
    return patterns.length === 0 || crossed.some(isRepository) ? [] : { directory: folder, patterns };
  });
}

/** By name, with the workspace's own root. Of two packages with one name, the one nearer to the top counts. */
export function membersOf({ directory, patterns }: Monorepo, files: FolderReader): Map<string, Member> {
  const match = load('picomatch') as typeof picomatch;
  const clean = (pattern: string): string => path.normalize(pattern).replace(/\/(package\.json)?$/, '');
  const included = patterns.filter((pattern) => !pattern.startsWith('!')).map(clean);
  const excluded = patterns.filter((pattern) => pattern.startsWith('!')).map((pattern) => clean(pattern.slice(1)));
  const isExcluded = match(excluded, { dot: true });
  const folders = included.flatMap((pattern) => {
    const { base, glob, isGlob } = match.scan(pattern);
    if (!isGlob) return pattern;
    const depth = glob.split('/').length + (glob.includes('**') ? MAX_GLOBSTAR_DEPTH - 1 : 0);
    const matches = match(pattern);
    return foldersBelow(path.join(directory, base), depth, files)
      .map((folder) => path.relative(directory, folder))
      .filter((folder) => folder !== '' && matches(folder));
  });

  const members = new Map<string, Member>();
  const depthOf = (folder: string): number => folder.split('/').length;
  const kept = folders.filter((folder) => !isExcluded(folder)).sort((a, b) => depthOf(a) - depthOf(b));
  // A private root often has the name of its main package, so it comes last.
  for (const folder of [...kept, '.']) {
    const own = readPackage(path.join(directory, folder), files);
    const name = own?.manifest.name;
    if (!own || typeof name !== 'string') continue;
    const isPublic = !own.manifest.private && !UNPUBLISHED_FOLDER.test(folder);
    const rival = members.get(name);
    if (!rival || (isPublic && !rival.isPublic)) members.set(name, { ...own, name, isPublic });
  }
  return members;
}

/**
 * What a member's name means in a folder. `around` are the packages that hold the folder.
 * - `linked`: `node_modules` leads to the member.
 * - `unlinked`: the member is meant, but Node would not find it.
 * - `other`: a published copy that the folder's package asks for, or a namesake of a private member.
 */
export function linkTo(
  member: Member,
  directory: string,
  around: OwnPackage[],
  files: FolderReader,
): 'linked' | 'unlinked' | 'other' {
  const real = installedFolder(member.name, directory, files);
  if (real === files.realpath(member.directory)) return 'linked';
  const range = around.map((own) => dependenciesOf(own)[member.name]).find((each) => each !== undefined);
  if (range === undefined) return member.isPublic ? 'unlinked' : 'other';
  return real && isInstalled(real) && !/^(workspace|file|link|portal):/.test(String(range)) ? 'other' : 'unlinked';
}

/** The real folder that `node_modules` has for a name, as seen from a folder. */
export function installedFolder(name: string, directory: string, files: FolderReader): string | undefined {
  const found = foldersUpFrom(directory)
    .map((folder) => path.join(folder, 'node_modules', name))
    .find((folder) => files.directoryExists(folder));
  return found && files.realpath(found);
}

function patternsAt(folder: string, files: FileReader): string[] {
  const { workspaces } = readPackage(folder, files)?.manifest ?? {};
  const listed = pnpmPatterns(files.readFile(path.join(folder, 'pnpm-workspace.yaml'))) ?? workspaces;
  // Yarn 1 also takes `{ packages, nohoist }`.
  const patterns = Array.isArray(listed) ? listed : (Object(listed) as { packages?: unknown }).packages;
  return Array.isArray(patterns) ? patterns.filter((each) => typeof each === 'string' && /[^!]/.test(each)) : [];
}

/** A broken file counts as empty, as a broken package.json does. */
function pnpmPatterns(text: string | undefined): unknown {
  if (text === undefined) return undefined;
  try {
    return (Object((load('yaml') as typeof yaml).parse(text, { logLevel: 'error' })) as { packages?: unknown })
      .packages;
  } catch {
    return undefined;
  }
}

function foldersBelow(folder: string, depth: number, files: FolderReader): string[] {
  const names = depth === 0 ? [] : files.list(folder, 'directory');
  const below = names.filter((name) => !/^(\.|node_modules$|bower_components$)/.test(name));
  return [folder, ...below.flatMap((name) => foldersBelow(path.join(folder, name), depth - 1, files))];
}

function foldersUpFrom(folder: string): string[] {
  const above = path.dirname(folder);
  // Above a Windows drive, `dirname` gives a dot.
  return above === folder || above === '.' ? [folder] : [folder, ...foldersUpFrom(above)];
}
