// Where an import of the library's own files leads, in the common cases. The compiler knows the rest.
import path from 'node:path/posix';
import type { Disk } from '../compilers/disk.js';
import {
  declarationsOf,
  packageEntries,
  TYPE_CONDITIONS,
  typesFileOf,
  type FileReader,
  type OwnPackage,
} from '../../base/own-package.js';

const MAX_FILES_OF_A_PATTERN = 200;
const SCRIPT_ENDING = /(?:\.d)?\.([cm]?)[jt]sx?$/;

/** The TypeScript file for a specifier of a package. A package that is typed elsewhere, as by `@types`, has none. */
export function typesFileIn(own: OwnPackage, specifier: string, files: FileReader): string | undefined {
  const entry = packageEntries(own, TYPE_CONDITIONS, []).find((each) => each.specifier === specifier);
  const subpath = specifier.slice(String(own.manifest.name).length);
  const file = entry ? typesFileOf(entry, files) : fileOfImport(path.join(own.directory, subpath), files);
  return file && /\.[cm]?tsx?$/.test(file) ? file : undefined;
}

/**
 * By specifier, the files that the patterns of `exports` offer at their first level, as `./*` offers `name/utils`. A
 * pattern with very many, such as a set of icons, is left out.
 */
export function patternEntriesOf(own: OwnPackage, disk: Disk): Map<string, string> {
  const all = packageEntries(own, TYPE_CONDITIONS, []);
  const patterns = all.filter(({ specifier, isMapped }) => isMapped && /^[^#].*\*/.test(specifier));
  const found = patterns.flatMap((entry) => {
    for (const target of [...declarationsOf(entry), ...entry.likelySources].filter((each) =>
      /\*.*\.[cm]?tsx?$/.test(each),
    )) {
      const [start = '', end = ''] = target.split('*');
      const folder = path.dirname(`${start}_`);
      const names = end.startsWith('/')
        ? disk.list(folder, 'directory').map((name) => name + end)
        : disk.list(folder, 'file');
      const files = names
        .map((name) => path.join(folder, name))
        .filter(
          (file) =>
            file.startsWith(start) &&
            file.endsWith(end) &&
            !/\.(test|spec)\./.test(path.basename(file)) &&
            disk.fileExists(file),
        );
      if (files.length > MAX_FILES_OF_A_PATTERN) return [];
      if (files.length > 0)
        return files
          .sort()
          .map((file) => [entry.specifier.replace('*', () => file.slice(start.length, -end.length)), file] as const);
    }
    return [];
  });
  return new Map(found.filter(([specifier]) => !all.some((each) => each.specifier === specifier)));
}

/** The file for a relative import, given as an absolute path. Types come before JavaScript. */
export function fileOfImport(target: string, files: FileReader): string | undefined {
  const format = SCRIPT_ENDING.exec(target)?.[1] ?? '';
  const endings = [`.${format}ts`, '.tsx', `.d.${format}ts`, `.${format}js`, '.jsx'];
  return [target.replace(SCRIPT_ENDING, ''), path.join(target, 'index')]
    .flatMap((stem) => endings.map((ending) => stem + ending))
    .find((file) => files.fileExists(file));
}
