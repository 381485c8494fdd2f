import fs from 'node:fs';
import path from 'node:path';
import { installedFolder, linkTo, membersOf, monoreposAround, type FolderReader } from '../../../base/monorepo.js';
import {
  dependenciesOf,
  packageEntries,
  packagesAround,
  readPackage,
  RUN_CONDITIONS,
  type Build,
  type OwnPackage,
  type PackageEntry,
} from '../../../base/own-package.js';
import { packageNameOf } from '../../../base/packages.js';
import { isInstalled, toPosix } from '../../../base/paths.js';
import { targetsOf } from '../../../base/subpath-patterns.js';
import type { ReadLog } from './journal.js';
import { isFile, statsOf } from './lookups.js';

// Taken before the sample or the tracing can replace them.
const { readdirSync, readFileSync, realpathSync } = fs;

/**
 * The file that a `#` import or the name of one of the project's packages means, where Node would find none: the
 * package has no `exports`, is neither the nearest one nor linked, or is not built.
 */
export function findOwnModule(specifier: string, from: string, journal: ReadLog): string | undefined {
  const root = toPosix(journal.job.root);
  const files = recordingReader(journal);
  const builds = ((journal.job.compilerOptions.builds ?? []) as Build[]).map(({ rootDir, outDir }) => ({
    rootDir: path.posix.join(root, rootDir),
    outDir: path.posix.join(root, outDir),
  }));
  const filesIn = (own: OwnPackage): { built?: string; source?: string } => {
    const entries = packageEntries(own, RUN_CONDITIONS, builds);
    const firstOf = (filesOf: (entry: PackageEntry) => string[]): string | undefined => {
      const bySpecifier = Object.fromEntries(entries.map((entry) => [entry.specifier, filesOf(entry)]));
      const file = targetsOf(bySpecifier, specifier).find(files.fileExists);
      return file && path.normalize(file);
    };
    const built = firstOf(({ targets }) => targets);
    return built ? { built } : { source: firstOf(({ sources, likelySources }) => [...sources, ...likelySources]) };
  };

  const packages = packagesAround(toPosix(from), root, files);
  for (const own of specifier.startsWith('#') ? packages.slice(0, 1) : packages) {
    const { built, source } = filesIn(own);
    const nodeFindsIt = own === packages[0] && (specifier.startsWith('#') || own.manifest.exports);
    if (built && nodeFindsIt) return undefined;
    if (built ?? source) return built ?? source;
  }
  const name = packageNameOf(specifier);
  const found = name && findMember(name, toPosix(from), packages, { root, files });
  if (!found) return undefined;
  const { built, source } = filesIn(found.member);
  return found.isLinked ? source : (built ?? source);
}

/** The workspace is listed only where `node_modules` does not settle it. */
function findMember(
  name: string,
  directory: string,
  around: OwnPackage[],
  { root, files }: { root: string; files: FolderReader },
): { member: OwnPackage; isLinked: boolean } | undefined {
  const installed = installedFolder(name, directory, files);
  if (installed && !isInstalled(installed)) {
    const member = readPackage(installed, files);
    return member && { member, isLinked: true };
  }
  if (installed && around.some((own) => name in dependenciesOf(own))) return undefined;
  const member = monoreposAround(directory, root, files)
    .map((monorepo) => membersOf(monorepo, files).get(name))
    .find(Boolean);
  return member && linkTo(member, directory, around, files) === 'unlinked' ? { member, isLinked: false } : undefined;
}

function recordingReader(journal: ReadLog): FolderReader {
  const isFolder = (folder: string): boolean => statsOf(folder)?.isDirectory() ?? false;
  const fileExists = (file: string): boolean => {
    journal.read(path.normalize(file));
    return isFile(file);
  };
  return {
    fileExists,
    readFile: (file) => (fileExists(file) ? readFileSync(file, 'utf8').replace(/^\uFEFF/, '') : undefined),
    directoryExists: (folder) => !fileExists(folder) && isFolder(folder),
    list(folder) {
      journal.read(path.normalize(folder), 'directories');
      const names = isFolder(folder) ? readdirSync(folder) : [];
      return names.filter((name) => isFolder(path.join(folder, name))).sort();
    },
    realpath: (file) => toPosix(journal.unrecorded(() => realpathSync(file))),
  };
}
