import fs from 'node:fs';
import path from 'node:path';
import {
  packageEntries,
  packagesAround,
  RUN_CONDITIONS,
  type Build,
  type PackageEntry,
} from '../../../base/own-package.js';
import { toPosix } from '../../../base/paths.js';
import type { ReadLog } from './journal.js';
import { isFile } from './lookups.js';
import { targetsOf } from './patterns.js';

// Taken before the sample or the tracing can replace it.
const { readFileSync } = fs;

/**
 * The file that the project's own package name or a `#` import means, where Node would find none: the package has no
 * `exports`, is not the nearest one, or is not built.
 */
export function findOwnModule(specifier: string, from: string, journal: ReadLog): string | undefined {
  const root = toPosix(journal.job.root);
  const fileExists = (file: string): boolean => {
    journal.read(path.normalize(file));
    return isFile(file);
  };
  const readFile = (file: string): string | undefined =>
    fileExists(file) ? readFileSync(file, 'utf8').replace(/^\uFEFF/, '') : undefined;
  const builds = ((journal.job.compilerOptions.builds ?? []) as Build[]).map(({ rootDir, outDir }) => ({
    rootDir: path.posix.join(root, rootDir),
    outDir: path.posix.join(root, outDir),
  }));

  const packages = packagesAround(toPosix(from), root, { fileExists, readFile });
  for (const own of specifier.startsWith('#') ? packages.slice(0, 1) : packages) {
    const entries = packageEntries(own, RUN_CONDITIONS, builds);
    const firstOf = (filesOf: (entry: PackageEntry) => string[]): string | undefined => {
      const bySpecifier = Object.fromEntries(entries.map((entry) => [entry.specifier, filesOf(entry)]));
      return targetsOf(bySpecifier, specifier).find(fileExists);
    };
    const built = firstOf(({ targets }) => targets);
    const nodeFindsIt = own === packages[0] && (specifier.startsWith('#') || own.manifest.exports);
    if (built && nodeFindsIt) return undefined;
    const file = built ?? firstOf(({ sources, likelySources }) => [...sources, ...likelySources]);
    if (file) return path.normalize(file);
  }
  return undefined;
}
