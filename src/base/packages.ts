// What a project knows of a package's name, so that advice to install it is true.
import fs from 'node:fs';
import path from 'node:path';

/** `listed`: a package.json depends on it, but it is not installed. `own`: it is the project's own name. */
export type PackageState = 'installed' | 'own' | 'listed' | 'unknown';

type NameAndDependencies = { name?: string } & Record<string, Record<string, string> | undefined>;

const DEPENDENCY_KEYS = ['dependencies', 'devDependencies', 'peerDependencies', 'optionalDependencies'];

/** As seen from `folder`, which is absolute. */
export function packageState(name: string, folder: string): PackageState {
  let state: PackageState = 'unknown';
  for (let at = folder, last = ''; at !== last; [last, at] = [at, path.dirname(at)]) {
    const manifest = readManifest(at);
    if (manifest.name === name) return 'own';
    if (fs.existsSync(path.join(at, 'node_modules', name, 'package.json'))) return 'installed';
    // Yarn's Plug'n'Play has no node_modules, and starts nothing until all that is listed is installed.
    if (DEPENDENCY_KEYS.some((key) => Object.hasOwn(manifest[key] ?? {}, name))) {
      state = process.versions.pnp ? 'installed' : 'listed';
    }
  }
  return state;
}

function readManifest(folder: string): NameAndDependencies {
  try {
    return (JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8')) as NameAndDependencies | null) ?? {};
  } catch {
    return {};
  }
}
