// The module that a misspelt subpath or relative path stands for.
import path from 'node:path/posix';
import { membersOf, monoreposAround } from '../../../base/monorepo.js';
import { packageEntries, packagesAround, TYPE_CONDITIONS, type OwnPackage } from '../../../base/own-package.js';
import { findInstalled, packageNameOf } from '../../../base/packages.js';
import { toPosix } from '../../../base/paths.js';
import { Disk } from '../../compilers/disk.js';
import { onlyNearest } from './spelling.js';

const EXTENSION = /(\.d)?\.[cm]?[jt]sx?$/;

/** A package's own name is never corrected: a near one may be another package. `directory` is relative to the root. */
export function moduleMeantBy(specifier: string, directory: string, root: string): string | undefined {
  const disk = new Disk();
  const folder = path.join(toPosix(root), directory);
  const name = packageNameOf(specifier);
  /** The specifiers for what stands beside a file that is not there. */
  const beside = (file: string): string[] => {
    const parent = path.dirname(file);
    if (!disk.directoryExists(parent)) return [];
    const extension = EXTENSION.exec(specifier)?.[0] ?? '';
    const files = disk.list(parent, 'file').map((each) => each.replace(EXTENSION, extension));
    return [...files, ...disk.list(parent, 'directory')].map((each) => `${path.dirname(specifier)}/${each}`);
  };

  let offered: string[] = [];
  if (/^\.\.?\//.test(specifier)) offered = beside(path.join(folder, specifier));
  const owner = name && name !== specifier && packageNamed(name, folder, toPosix(root), disk);
  for (const entry of owner ? packageEntries(owner, TYPE_CONDITIONS, []) : []) {
    const [prefix = '', suffix] = entry.specifier.split('*');
    if (suffix === undefined) offered.push(...(entry.targets.length > 0 ? [prefix] : []));
    else if (specifier.startsWith(prefix) && specifier.endsWith(suffix)) {
      const rest = specifier.slice(prefix.length, specifier.length - suffix.length);
      offered.push(...entry.targets.flatMap((target) => beside(target.replace('*', () => rest))));
    }
  }

  const start = name ? `${name}/` : `${path.dirname(specifier)}/`;
  const subpaths = offered.filter((each) => each.startsWith(start)).map((each) => each.slice(start.length));
  const meant = onlyNearest(specifier.slice(start.length), subpaths);
  return meant && start + meant;
}

function packageNamed(name: string, folder: string, root: string, disk: Disk): OwnPackage | undefined {
  const found =
    packagesAround(folder, root, disk).find(({ manifest }) => manifest.name === name) ??
    findInstalled(name, folder) ??
    monoreposAround(folder, root, disk).flatMap((monorepo) => membersOf(monorepo, disk).get(name) ?? [])[0];
  // It may be installed under another name than its own.
  return found && { ...found, manifest: { ...found.manifest, name } };
}
