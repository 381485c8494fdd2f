// Under Yarn Plug'n'Play, packages are in zip files, which Node reads only with Yarn's runtime loaded.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';

export interface PlugAndPlay {
  /** Variables that load the runtime into a Node process, and into those that it starts. */
  env: { NODE_OPTIONS?: string };
  /** The files that say where each package is. */
  files: string[];
}

/** What a child process needs to load this package, and the packages of the project at `root`. */
export function plugAndPlay(root?: string): PlugAndPlay {
  const own = process.versions.pnp ? createRequire(import.meta.url).resolve('pnpapi') : undefined;
  const runtimes = [own, root && findRuntime(root)].filter((file) => typeof file === 'string');
  if (!runtimes[0]) return { env: {}, files: [] };
  const besideEach = (name: string): string[] => runtimes.map((file) => path.join(path.dirname(file), name));
  // One runtime serves every project: it finds the right map from the importing file.
  const options = [`--require "${runtimes[0].replace(/["\\]/g, '\\$&')}"`];
  const loader = besideEach('.pnp.loader.mjs').find((file) => fs.existsSync(file));
  if (loader) options.push(`--experimental-loader ${pathToFileURL(loader).href}`);
  return { env: { NODE_OPTIONS: options.join(' ') }, files: [...runtimes, ...besideEach('.pnp.data.json')] };
}

function findRuntime(folder: string): string | undefined {
  const file = path.join(folder, '.pnp.cjs');
  if (fs.existsSync(file)) return file;
  // A project that npm or pnpm installed is no part of a Yarn project above it.
  const isInstalled = ['.package-lock.json', '.modules.yaml'].some((name) =>
    fs.existsSync(path.join(folder, 'node_modules', name)),
  );
  return isInstalled || folder === path.dirname(folder) ? undefined : findRuntime(path.dirname(folder));
}
