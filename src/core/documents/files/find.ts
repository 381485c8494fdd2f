import fs from 'node:fs';
import path from 'node:path';
import picomatch from 'picomatch';
import { relativeTo, toPosix } from '../../../base/paths.js';
import { UsageError } from '../../../base/problem.js';
import { didYouMean } from '../../../base/suggest.js';
import type { Config } from '../../../config/schema.js';
import { EXTENSIONS, formatOf, isHtmlFile } from '../format.js';
import type { DocumentInput } from '../types.js';
import { realPathOf } from './repository.js';
import { isDirectory, walk } from './walk.js';

type Selection = Pick<Config, 'root' | 'include' | 'exclude' | 'html'>;

/** A folder has no document at all. */
export class NoDocumentsError extends UsageError {}

const KINDS = `Documents end in ${Object.keys(EXTENSIONS).join(', ')}`;

/**
 * The documents that files, folders and globs name, sorted, each once. Paths are relative to the root, and none means
 * the root. Throws a `UsageError` for a path that matches nothing.
 */
export async function findDocuments(paths: string[], config: Selection): Promise<DocumentInput[]> {
  const found = (paths.length > 0 ? paths : ['.']).flatMap((given) => expand(given, config));
  const byRealPath = new Map<string, string>();
  for (const file of found.filter(selector(config))) {
    const real = realPathOf(file);
    if (!byRealPath.has(real)) byRealPath.set(real, file);
  }
  if (byRealPath.size === 0) {
    throw new UsageError('The "include" and "exclude" options leave out every document that was found. Widen them.');
  }
  return [...byRealPath.values()].sort().map((path) => ({ path }));
}

/** Makes a function that tells whether the `include` and `exclude` options let a file by. */
export function selector({ root, include, exclude }: Selection): (file: string) => boolean {
  // A folder's name stands for all that is in it.
  const matcher = (globs: string[]): picomatch.Matcher =>
    picomatch(
      globs
        .map((glob) => glob.normalize().replace(/\/$/, ''))
        .flatMap((glob) => (glob.startsWith('!') ? [] : [glob, `${glob}/**`])),
      {
        dot: true,
        ignore: globs.filter((glob) => glob.startsWith('!')).flatMap((glob) => [glob.slice(1), `${glob.slice(1)}/**`]),
      },
    );
  const [isIncluded, isExcluded] = [include && matcher(include), matcher(exclude)];
  return (file) => {
    const name = relativeTo(root, path.resolve(root, file)).normalize();
    return (isIncluded?.(name) ?? true) && !isExcluded(name);
  };
}

function expand(given: string, { root, html }: Selection): string[] {
  const file = path.resolve(root, given);
  if (isDirectory(file)) {
    const found = walk(file, root, !!html);
    if (found.length > 0) return found;
    const where = given === '.' ? 'this folder' : `"${given}"`;
    throw new NoDocumentsError(
      `There is no document in ${where}. ${KINDS}, and those that git ignores or a generator wrote are left out.`,
    );
  }
  if (fs.existsSync(file)) {
    if (formatOf(file) || isHtmlFile(file)) return [file];
    throw new UsageError(`"${given}" is not a document. ${KINDS}.`);
  }
  const { base, glob, isGlob } = picomatch.scan(toPosix(given));
  const folder = path.resolve(root, isGlob ? base : path.dirname(given));
  if (isGlob && isDirectory(folder)) {
    const matches = picomatch(glob, { dot: true });
    const found = walk(folder, root, !!html).filter((each) => matches(relativeTo(folder, each)));
    if (found.length > 0) return found;
  }
  const hint = !isGlob && isDirectory(folder) ? didYouMean(path.basename(given), fs.readdirSync(folder)) : '';
  throw new UsageError(`"${given}" matches no document.${hint || ' Check the path.'}`);
}
