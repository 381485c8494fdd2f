// Finds a package by its name, as a folder of the project sees it.
import fs from 'node:fs';
import Module from 'node:module';
import path from 'node:path';
import type { OwnPackage } from './own-package.js';
import { toPosix } from './paths.js';

/** `listed`: a package.json depends on it, but it is not installed. `own`: it is the project's own name. */
export type PackageState = 'installed' | 'own' | 'listed' | 'unknown';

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

/** The package of this name that is installed for a folder. `looked` collects the paths that decide it. */
export function findInstalled(name: string, folder: string, looked = new Set<string>()): OwnPackage | undefined {
  for (const file of manifestPaths(name, folder)) {
    const directory = path.dirname(file);
    looked.add(directory).add(file);
    if (fs.existsSync(directory)) return { directory: toPosix(directory), manifest: readManifest(file) ?? {} };
  }
  return undefined;
}

/** As seen from `folder`, so that advice to install a package is true. */
export function packageState(name: string, folder: string): PackageState {
  if (ownManifestPaths(folder).some((file) => readManifest(file)?.name === name)) return 'own';
  if (findInstalled(name, folder)) return 'installed';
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
