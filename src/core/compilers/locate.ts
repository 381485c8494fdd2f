// Finds the TypeScript installation to check with.
import fs from 'node:fs';
import Module, { createRequire } from 'node:module';
import path from 'node:path';
import { UsageError } from '../../base/problem.js';

export interface Installation {
  /** TypeScript 7 is `native`: a program, where earlier versions are a JavaScript library. */
  kind: 'classic' | 'native';
  version: string;
  /** The package's folder. */
  directory: string;
  /** Whether a native compiler has the API that came with TypeScript 7.1. */
  hasApi?: boolean;
  /** A native compiler's program, once its API has shown where that is. */
  executable?: string;
}

interface CompilerManifest {
  name?: string;
  version?: string;
  bin?: Record<string, string>;
  exports?: Record<string, unknown>;
}

/** The part of Yarn's Plug'n'Play API that finds a dependency. Yarn adds `findPnpApi` to `node:module`. */
interface PnpModule {
  findPnpApi?(from: string): { resolveToUnqualified(request: string, issuer: string): string | null } | null;
}

const OLDEST_MAJOR = 5;
const FIRST_NATIVE_MAJOR = 7;
export const SUPPORTED_VERSIONS = 'TypeScript 5, 6, 7.0 and 7.1';

/** The TypeScript that this package depends on. */
export function ownCompiler(): Installation {
  return readInstallation(path.dirname(createRequire(import.meta.url).resolve('typescript/package.json')))!;
}

/** The compiler that an option names, or else the project's, or else our own. Nothing of it is loaded. */
export function locateCompiler(root: string, wanted: string | undefined): Installation {
  if (wanted === undefined) {
    const installed = findPackage(root, 'typescript');
    return installed && parseInt(installed.version) >= OLDEST_MAJOR ? installed : ownCompiler();
  }
  const isPath = wanted.startsWith('.') || path.isAbsolute(wanted);
  const found =
    (isPath ? undefined : findPackage(root, wanted)) ??
    packageAround(path.resolve(root, wanted)) ??
    (wanted === 'typescript' ? ownCompiler() : undefined);
  if (!found) {
    throw new UsageError(
      `No TypeScript was found at "${wanted}". Install that package in the project, or give the path of its folder.`,
    );
  }
  if (parseInt(found.version) < OLDEST_MAJOR) {
    throw new UsageError(`"${wanted}" is TypeScript ${found.version}. Use version ${OLDEST_MAJOR} or later.`);
  }
  return found;
}

/** Why `locateCompiler` passes over the project's TypeScript when no option names one, if it does. */
export function whyProjectCompilerIsUnused(root: string): string | undefined {
  const installed = findPackage(root, 'typescript');
  if (installed) {
    if (parseInt(installed.version) >= OLDEST_MAJOR) return undefined;
    return `The project's TypeScript ${installed.version} is too old. ${SUPPORTED_VERSIONS} work.`;
  }
  if (usesPnp(root) || !foldersUpFrom(root).some((folder) => fs.existsSync(path.join(folder, '.pnp.cjs'))))
    return undefined;
  return "The project uses Yarn Plug'n'Play, so its TypeScript and other packages are found only in a command that `yarn` starts.";
}

/** Whether this process finds the project's packages through Yarn Plug'n'Play. */
export function usesPnp(root: string): boolean {
  return Boolean(pnpApiOf(root));
}

function foldersUpFrom(folder: string): string[] {
  return path.dirname(folder) === folder ? [folder] : [folder, ...foldersUpFrom(path.dirname(folder))];
}

function pnpApiOf(root: string): ReturnType<NonNullable<PnpModule['findPnpApi']>> | undefined {
  return (Module as PnpModule).findPnpApi?.(path.join(root, '/'));
}

// Node's own resolution remembers its answers, and would miss an upgrade during `gatsby develop`.
function findPackage(from: string, name: string): Installation | undefined {
  const pnp = pnpApiOf(from);
  for (const folder of foldersUpFrom(from)) {
    let directory = path.join(folder, 'node_modules', name);
    try {
      directory = pnp?.resolveToUnqualified(name, path.join(folder, '/')) ?? directory;
    } catch {
      // This workspace does not depend on it, but one above may.
    }
    const found = readInstallation(directory);
    if (found) return found;
  }
  return undefined;
}

/** A path may name the package's folder, its `lib` folder, or a file in that. */
function packageAround(file: string): Installation | undefined {
  if (!fs.existsSync(file)) return undefined;
  return (
    readInstallation(file) ?? readInstallation(path.dirname(file)) ?? readInstallation(path.dirname(path.dirname(file)))
  );
}

/** It knows TypeScript by its manifest too, so that a release with other files is not taken for none at all. */
function readInstallation(directory: string): Installation | undefined {
  const manifest = path.join(directory, 'package.json');
  if (!fs.existsSync(manifest)) return undefined;
  const { name, version = '0.0.0', bin, exports } = JSON.parse(fs.readFileSync(manifest, 'utf8')) as CompilerManifest;
  const hasLibrary = fs.existsSync(path.join(directory, 'lib/typescript.js'));
  if (!hasLibrary && name !== 'typescript' && !bin?.tsc && !bin?.tsgo) return undefined;
  const kind = hasLibrary || parseInt(version) < FIRST_NATIVE_MAJOR ? 'classic' : 'native';
  const hasApi = kind === 'native' && exports?.['./sync'] !== undefined;
  return { kind, version, directory: fs.realpathSync(directory), hasApi };
}
