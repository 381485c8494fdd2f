import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { UsageError } from '../problem.js';

export interface Installation {
  /** TypeScript 7 is `native`: a program, where earlier versions are a JavaScript library. */
  kind: 'classic' | 'native';
  version: string;
  /** The package's folder. */
  directory: string;
}

const OLDEST_MAJOR = 5;

/** The TypeScript that this package depends on. */
export function ownCompiler(): Installation {
  return describe(path.dirname(createRequire(import.meta.url).resolve('typescript/package.json')))!;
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

// Node's own resolution remembers its answers, and would miss an upgrade during `gatsby develop`.
function findPackage(from: string, name: string): Installation | undefined {
  const found = describe(path.join(from, 'node_modules', name));
  return found ?? (path.dirname(from) === from ? undefined : findPackage(path.dirname(from), name));
}

/** A path may name the package's folder, its `lib` folder, or a file in that. */
function packageAround(file: string): Installation | undefined {
  if (!fs.existsSync(file)) return undefined;
  return describe(file) ?? describe(path.dirname(file)) ?? describe(path.dirname(path.dirname(file)));
}

function describe(directory: string): Installation | undefined {
  const has = (file: string): boolean => fs.existsSync(path.join(directory, file));
  const kind = has('lib/typescript.js') ? 'classic' : has('lib/getExePath.js') ? 'native' : undefined;
  if (!kind || !has('package.json')) return undefined;
  const { version } = JSON.parse(fs.readFileSync(path.join(directory, 'package.json'), 'utf8')) as { version: string };
  return { kind, version, directory: fs.realpathSync(directory) };
}
