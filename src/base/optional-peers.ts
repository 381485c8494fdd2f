// Finds the packages that only some features need, and that users install themselves.
import fs from 'node:fs';
import Module from 'node:module';
import path from 'node:path';
import { distPath } from './paths.js';
import { UsageError } from './problem.js';

export interface Peer {
  name: string;
  /** The versions that work, as the install command names them, and as a pattern. */
  range: string;
  works: RegExp;
}

export interface FoundPeer {
  /** Absolute, with links followed. */
  directory: string;
  version: string;
}

/** Yarn's Plug'n'Play adds this to `node:module`. */
interface PnpModule {
  findPnpApi?(from: string): { resolveToUnqualified(request: string, issuer: string): string | null } | null;
}

/**
 * Locates packages without loading them: from the project or else from beside our own package. Throws a `UsageError` with the install
 * command. `looked` collects the files that decide the result.
 */
export function findPeers(
  peers: Peer[],
  option: string,
  root: string,
  looked: string[] = [],
): Record<string, FoundPeer> {
  const found: Record<string, FoundPeer> = {};
  const unsuitable = new Set<string>();
  for (const { name, works } of peers) {
    for (const manifest of [root, distPath('..')].flatMap((from) => manifestPaths(name, from))) {
      looked.push(manifest);
      if (!fs.existsSync(manifest)) continue;
      const { version = '' } = JSON.parse(fs.readFileSync(manifest, 'utf8')) as { version?: string };
      if (works.test(version)) found[name] = { directory: fs.realpathSync(path.dirname(manifest)), version };
      else unsuitable.add(` ${name} ${version} does not work.`);
      if (found[name]) break;
    }
  }
  const missing = peers.filter(({ name }) => !found[name]);
  if (missing.length === 0) return found;
  throw new UsageError(
    `The option "${option}" needs ${missing.map(({ name }) => name).join(' and ')}.${[...unsuitable].join('')} Run:\n` +
      `npm install --save-dev ${missing.map(({ name, range }) => `${name}@${range}`).join(' ')}`,
  );
}

/** Where a package's package.json may be, nearest first. Node's own resolution would miss an install during `develop`. */
export function manifestPaths(name: string, from: string): string[] {
  const paths: string[] = [];
  try {
    const issuer = path.join(from, '/');
    const folder = (Module as PnpModule).findPnpApi?.(issuer)?.resolveToUnqualified(name, issuer);
    if (folder) paths.push(path.join(folder, 'package.json'));
  } catch {
    // It is no dependency of that package.
  }
  for (let at = path.resolve(from), last = ''; at !== last; [last, at] = [at, path.dirname(at)]) {
    paths.push(path.join(at, 'node_modules', name, 'package.json'));
  }
  return paths;
}
