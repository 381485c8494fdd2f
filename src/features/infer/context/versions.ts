import fs from 'node:fs';
import path from 'node:path';

/** The version of a package that is installed for a folder, or that holds it. `looked` collects the paths that decide it. */
export function findVersion(name: string, folder: string, looked: Set<string>): string | undefined {
  const own = readManifest(folder, looked);
  const found = own?.name === name ? own : readManifest(path.join(folder, 'node_modules', name), looked);
  if (found) return String(found.version ?? '');
  return folder === path.dirname(folder) ? undefined : findVersion(name, path.dirname(folder), looked);
}

function readManifest(folder: string, looked: Set<string>): { name?: unknown; version?: unknown } | undefined {
  const file = path.join(folder, 'package.json');
  looked.add(file);
  try {
    return fs.existsSync(file) ? (Object(JSON.parse(fs.readFileSync(file, 'utf8'))) as object) : undefined;
  } catch {
    // The compiler passes over a broken package.json too.
    return undefined;
  }
}
