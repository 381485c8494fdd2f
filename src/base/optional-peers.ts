// Finds the packages that only some features need, and that users install themselves.
import fs from 'node:fs';
import path from 'node:path';
import { manifestPaths } from './packages.js';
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
