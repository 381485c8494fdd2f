// Finds the packages that only some features need, and that users install themselves.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { distPath } from './paths.js';
import { UsageError } from './problem.js';

export interface Peer {
  /** Absolute, with links followed. */
  directory: string;
  /** Put it in the cache's key, so that an upgrade checks again. */
  version: string;
}

/**
 * Locates packages without loading them: from the project, or else from beside this package. If any is missing, it
 * throws a `UsageError` that names the `option` that needs them and the command that installs them.
 */
export function findPeers<Name extends string>(names: Name[], root: string, option: string): Record<Name, Peer> {
  const found = names.map((name) => [name, findFrom(root, name) ?? findFrom(distPath(''), name)] as const);
  const missing = found.flatMap(([name, peer]) => (peer ? [] : name));
  if (missing.length === 0) return Object.fromEntries(found) as Record<Name, Peer>;
  throw new UsageError(
    `The option "${option}" needs ${missing.join(' and ')}, which ${missing.length > 1 ? 'are' : 'is'} not installed. ` +
      `Run: npm install --save-dev ${missing.map(withSupportedVersion).join(' ')}`,
  );
}

function findFrom(folder: string, name: string): Peer | undefined {
  const require = createRequire(path.join(folder, 'index.js'));
  // Node's resolver remembers its answers, and obeys `exports`, which may hide package.json. Yarn's Plug'n'Play needs it.
  const candidates = (require.resolve.paths(name) ?? []).map((each) => path.join(each, name, 'package.json'));
  try {
    const file = candidates.find((each) => fs.existsSync(each)) ?? require.resolve(`${name}/package.json`);
    const { version } = JSON.parse(fs.readFileSync(file, 'utf8')) as { version: string };
    return { directory: fs.realpathSync(path.dirname(file)), version };
  } catch {
    return undefined;
  }
}

function withSupportedVersion(name: string): string {
  const { peerDependencies } = JSON.parse(fs.readFileSync(distPath('../package.json'), 'utf8')) as {
    peerDependencies: Record<string, string | undefined>;
  };
  // A shell would need a range in quotes. npm reads a bare major version as one.
  const version = peerDependencies[name]?.replace(/^\^([1-9]\d*)\..*/, '$1');
  return version ? `${name}@${version}` : name;
}
