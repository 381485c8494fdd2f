// Why an import leads to no types, and what to do about it.
import { isBuiltin } from 'node:module';
import path from 'node:path';
import { packageNameOf, packageState, type PackageState } from './packages.js';

/** Each `cause` names such imports, in the plural. */
export const IMPORT_FAULTS = {
  'own-package': {
    cause: 'imports of your own package that lead to no file',
    remedy: 'Check "exports" in its package.json, build it, or map it with "paths" in the tsconfig.',
  },
  'not-installed': {
    cause: 'packages that package.json lists, but that are not installed',
    remedy: "Install the project's dependencies, the development ones too.",
  },
  // Do not suggest installing it: the name may be a local folder, and an unrelated package on npm.
  'not-a-dependency': {
    cause: 'imports that are not among your dependencies',
    remedy:
      'Add those that are packages to "devDependencies". Map those that are folders with "paths" in the tsconfig, ' +
      'or write the file in the sample after `// @filename: NAME`.',
  },
  'not-exported': {
    cause: 'imports that an installed package does not offer',
    remedy: 'Compare them with the package\'s "exports", and check its version and the option "moduleResolution".',
  },
  untyped: {
    cause: 'modules that have no types',
    remedy: 'Install their `@types` packages where those exist, or declare the modules in a .d.ts file.',
  },
  'node-types': {
    cause: "Node's modules, whose types the compiler does not see",
    remedy: 'Install `@types/node`. If you set the compiler option "types", list "node" in it.',
  },
  virtual: {
    cause: 'URLs, and modules that a runtime or a bundler provides',
    remedy: 'List the package that declares them in the compiler option "types", or declare them in a .d.ts file.',
  },
  alias: {
    cause: 'import aliases that the compiler does not know',
    remedy: 'Map them with "paths" in the tsconfig, or name the right one in the "tsconfig" option.',
  },
  'no-file': {
    cause: 'relative imports that lead to no file',
    remedy:
      "They start from the document's folder. Fix the path, or write the file in the sample after `// @filename: NAME`.",
  },
} as const;

export type ImportFault = keyof typeof IMPORT_FAULTS;

/** A module that did not resolve. */
export interface MissingModule {
  /** The package if all of it is missing, or else the specifier. */
  name: string;
  reason: ImportFault;
}

export type PackageStates = (name: string) => PackageState;

/** Makes a function that gives the states of packages as a document sees them. It remembers what it has looked up. */
export function packageStatesIn(root: string): (file: string) => PackageStates {
  const states = new Map<string, PackageState>();
  return (file) => (name) => {
    const folder = path.dirname(path.resolve(root, file));
    const key = `${folder}\0${name}`;
    if (!states.has(key)) states.set(key, packageState(name, folder));
    return states.get(key)!;
  };
}

export function classifyImport(specifier: string, stateOf: PackageStates): MissingModule {
  if (isBuiltin(specifier)) return { name: specifier.replace(/^(node:)?/, 'node:'), reason: 'node-types' };
  if (/^\.\.?(\/|$)/.test(specifier)) return { name: specifier, reason: 'no-file' };
  if (/^(@\/|[~#$])/.test(specifier)) return { name: specifier, reason: 'alias' };
  const name = packageNameOf(specifier);
  if (!name) return { name: specifier, reason: 'virtual' };
  const state = stateOf(name);
  if (state === 'installed') return { name: specifier, reason: 'not-exported' };
  if (state === 'own') return { name: specifier, reason: 'own-package' };
  return { name, reason: state === 'listed' ? 'not-installed' : 'not-a-dependency' };
}
