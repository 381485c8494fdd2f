// What a project's own package.json offers to importers, and the source files that those entries are built from.
import path from 'node:path/posix';

/** Paths are absolute, with forward slashes. */
export interface FileReader {
  fileExists(file: string): boolean;
  readFile(file: string): string | undefined;
}

export interface OwnPackage {
  directory: string;
  manifest: Record<string, unknown>;
}

/** A tsconfig's source folder and output folder. */
export interface Build {
  rootDir: string;
  outDir: string;
}

/** An entry point of a package. The files need not exist. A `*` in the specifier stands for the same text in each of them. */
export interface PackageEntry {
  /** Such as `name`, `name/extras`, `name/icons/*` or `#private`. */
  specifier: string;
  /** Whether Node and the compiler know the entry from inside the package. They do not know `main`. */
  isMapped: boolean;
  /** The files that package.json names, best first. None if it blocks the specifier. */
  targets: string[];
  /** What a build compiles to those files. */
  sources: string[];
  /** Where the source usually is when a bundler makes those files. */
  likelySources: string[];
}

export const RUN_CONDITIONS = ['node', 'import', 'require'];
export const TYPE_CONDITIONS = ['types', ...RUN_CONDITIONS];

const OUTPUT_ENDING = /(?:\.d\.([cm]?)ts|\.([cm]?)jsx?)$/;
const OUTPUT_FOLDER = /^(dist|build|out|lib|esm?|cjs|umd|types|typings)$/;
const SOURCE_FOLDERS = ['src', 'source', 'lib', '.'];

export function readPackage(directory: string, files: FileReader): OwnPackage | undefined {
  const text = files.readFile(path.join(directory, 'package.json'));
  if (text === undefined) return undefined;
  try {
    return { directory, manifest: Object(JSON.parse(text)) as Record<string, unknown> };
  } catch {
    return { directory, manifest: {} };
  }
}

/** The nearest package, then those around it as far as the root: a library's docs may have a package.json too. */
export function packagesAround(directory: string, root: string, files: FileReader): OwnPackage[] {
  const found: OwnPackage[] = [];
  for (let folder = directory; ; folder = path.dirname(folder)) {
    const own = readPackage(folder, files);
    if (own) found.push(own);
    const isTop = !folder.slice(0, -1).includes('/');
    if (isTop || (found.length > 0 && !folder.startsWith(path.join(root, '/')))) return found;
  }
}

/** Each subpath of `exports`, or else the main file, and then each key of `imports`. */
export function packageEntries(own: OwnPackage, conditions: string[], builds: Build[]): PackageEntry[] {
  const { name, exports, imports, types, typings, main } = own.manifest;
  const entry = (specifier: string, written: string[], isMapped: boolean): PackageEntry => {
    const targets = written.map((target) => path.join(own.directory, target));
    return {
      specifier,
      isMapped,
      targets,
      sources: unique(targets.flatMap((target) => builds.flatMap((build) => sourcesOf(target, build)))),
      likelySources: unique(targets.flatMap((target) => likelySourcesOf(target, own.directory))),
    };
  };
  const mapped = (map: unknown, specifierOf: (key: string) => string): PackageEntry[] =>
    Object.entries(Object(map) as object).map(([key, value]) =>
      entry(specifierOf(key), choose(value, conditions), true),
    );

  const internal = mapped(imports, (key) => key);
  if (typeof name !== 'string' || dependsOn(own, name)) return internal;
  if (exports) {
    const hasSubpaths = typeof exports === 'object' && Object.keys(exports)[0]?.startsWith('.');
    return [...mapped(hasSubpaths ? exports : { '.': exports }, (key) => name + key.slice(1)), ...internal];
  }
  const named = [conditions.includes('types') && (types ?? typings), main ?? 'index.js'];
  const mainFiles = named
    .filter((file) => typeof file === 'string')
    .flatMap((file) => (/\.([cm]?[jt]sx?|json|node)$/.test(file) ? file : [`${file}.js`, `${file}/index.js`]));
  return [entry(name, mainFiles, false), entry(`${name}/*`, ['*.js', '*/index.js', '*'], false), ...internal];
}

/** The file with an entry's types. As in `tsc`, a build's source comes before its output, which may be out of date. */
export function typesFileOf(entry: PackageEntry, files: FileReader): string | undefined {
  const candidates = [...entry.sources, ...declarationsOf(entry), ...entry.likelySources, ...entry.targets];
  return candidates.find((file) => files.fileExists(file));
}

export function declarationsOf({ targets }: PackageEntry): string[] {
  return unique(targets.map((target) => target.replace(/\.([cm]?)jsx?$/, '.d.$1ts')));
}

/** A docs site may bear the name of the package that it installs. */
function dependsOn({ manifest }: OwnPackage, name: string): boolean {
  return !manifest.exports && [manifest.dependencies, manifest.devDependencies].some((list) => name in Object(list));
}

/** The package's own files that a value of `exports` or `imports` names under some conditions. */
function choose(value: unknown, conditions: string[]): string[] {
  if (typeof value === 'string') return value.startsWith('./') ? [value] : [];
  if (Array.isArray(value)) return value.flatMap((each) => choose(each, conditions));
  return Object.entries(Object(value) as object).flatMap(([condition, inner]) =>
    condition === 'default' || conditions.includes(condition) ? choose(inner, conditions) : [],
  );
}

function sourcesOf(target: string, { rootDir, outDir }: Build): string[] {
  const prefix = path.join(outDir, '/');
  if (!target.startsWith(prefix)) return [];
  const file = path.join(rootDir, target.slice(prefix.length));
  const ending = OUTPUT_ENDING.exec(file);
  if (!ending) return file.endsWith('*') ? [file] : [];
  const format = ending[1] || ending[2];
  const endings = [...(format ? [`.${format}ts`] : []), '.ts', '.tsx'];
  return endings.map((each) => file.slice(0, ending.index) + each);
}

function likelySourcesOf(target: string, directory: string): string[] {
  const folders = target.slice(path.join(directory, '/').length).split('/').slice(0, -1);
  const outDirs = [directory];
  for (const folder of folders) {
    if (!OUTPUT_FOLDER.test(folder)) break;
    outDirs.push(path.join(outDirs.at(-1)!, folder));
  }
  return outDirs.flatMap((outDir) =>
    SOURCE_FOLDERS.flatMap((folder) => sourcesOf(target, { outDir, rootDir: path.join(directory, folder) })),
  );
}

function unique(files: string[]): string[] {
  return [...new Set(files)];
}
