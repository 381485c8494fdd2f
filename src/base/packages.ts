// Finds a package by its name, as a folder of the project sees it.
import fs from 'node:fs';
import Module from 'node:module';
import path from 'node:path';

/** `listed`: a package.json depends on it, but it is not installed. `own`: it is the project's own name. */
export type PackageState = 'installed' | 'own' | 'listed' | 'unknown';

export interface FoundPackage {
  /** Empty if its package.json has none. */
  version: string;
  /** The folder is inside it. */
  isOwn: boolean;
}

type Manifest = { name?: unknown; version?: unknown } & Record<string, object | undefined>;

/** Yarn's Plug'n'Play adds this to `node:module`. */
interface PnpModule {
  findPnpApi?(from: string): { resolveToUnqualified(request: string, issuer: string): string | null } | null;
}

const DEPENDENCY_KEYS = ['dependencies', 'devDependencies', 'peerDependencies', 'optionalDependencies'];

/** `@scope/name` of `@scope/name/part`. A path, an alias or a URL has none. */
export function packageNameOf(specifier: string): string | undefined {
  return /^(@[\w-][\w.-]*\/)?\w[\w.-]*(?=\/|$)/.exec(specifier)?.[0];
}

/** Where a package's package.json may be, nearest first. Node's own resolution would miss an install during `develop`. */
export function manifestPaths(name: string, from: string): string[] {
  const paths = foldersUpFrom(from).map((folder) => path.join(folder, 'node_modules', name, 'package.json'));
  try {
    const issuer = path.join(from, '/');
    const folder = (Module as PnpModule).findPnpApi?.(issuer)?.resolveToUnqualified(name, issuer);
    if (folder) paths.unshift(path.join(folder, 'package.json'));
  } catch {
    // It is no dependency of that package.
  }
  return paths;
}

/** The package of this name that holds a folder, or else is installed for it. `looked` collects the files that decide it. */
export function findPackage(name: string, folder: string, looked = new Set<string>()): FoundPackage | undefined {
  const own = ownManifestPaths(folder);
  for (const file of [...own, ...manifestPaths(name, folder)]) {
    looked.add(file);
    const manifest = readManifest(file);
    const isOwn = own.includes(file);
    if (manifest && (!isOwn || manifest.name === name))
      return { version: typeof manifest.version === 'string' ? manifest.version : '', isOwn };
  }
  return undefined;
}

/** As seen from `folder`, so that advice to install a package is true. */
export function packageState(name: string, folder: string): PackageState {
  const found = findPackage(name, folder);
  if (found) return found.isOwn ? 'own' : 'installed';
  const isListed = ownManifestPaths(folder)
    .map(readManifest)
    .some((manifest) => DEPENDENCY_KEYS.some((key) => Object.hasOwn(manifest?.[key] ?? {}, name)));
  if (!isListed) return 'unknown';
  // Yarn's Plug'n'Play starts nothing until all that is listed is installed.
  return process.versions.pnp ? 'installed' : 'listed';
}

function foldersUpFrom(from: string): string[] {
  const folder = path.resolve(from);
  return folder === path.dirname(folder) ? [folder] : [folder, ...foldersUpFrom(path.dirname(folder))];
}

function ownManifestPaths(from: string): string[] {
  return foldersUpFrom(from).map((folder) => path.join(folder, 'package.json'));
}

/** A broken one counts as empty, as it does for the compiler. */
function readManifest(file: string): Manifest | undefined {
  if (!fs.existsSync(file)) return undefined;
  try {
    return Object(JSON.parse(fs.readFileSync(file, 'utf8'))) as Manifest;
  } catch {
    return {};
  }
}
