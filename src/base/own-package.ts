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
/** Below an output folder, these name a format or a target, unless the entry point itself has that name. */
const FORMAT_FOLDER =
  /^(modern|legacy|mjs|module|commonjs|node|browser|es(m?\d+|next)|fesm\d*|dts|declarations|src|development|production)$/;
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
  const { name, exports, imports, types, typings, main, source } = own.manifest;
  /** `others` are the files that it has under any condition. A custom one, such as `source`, may name its source. */
  const entry = (specifier: string, written: string[], isMapped: boolean, others: unknown[] = []): PackageEntry => {
    const targets = written.map((target) => path.join(own.directory, target));
    const subpath = specifier.startsWith('#') ? undefined : specifier.slice(String(name).length + 1);
    const named = others.filter(isSource).map((file) => path.join(own.directory, file));
    let likelySources: string[] | undefined;
    const isBundled = subpath !== undefined && !subpath.includes('*') && targets.some((each) => isOutput(own, each));
    return {
      specifier,
      isMapped,
      targets,
      sources: unique(targets.flatMap((target) => builds.flatMap((build) => sourcesOf(target, build)))),
      // They are many, and every check lists the entries of the library for their names alone.
      get likelySources() {
        return (likelySources ??= unique([
          ...(targets.length > 0 ? named : []),
          ...targets.flatMap((target) => likelySourcesOf(target, own.directory, subpath)),
          ...(isBundled ? sourcesNamed(subpath, own.directory) : []),
        ]));
      },
    };
  };
  const mapped = (map: unknown, specifierOf: (key: string) => string): PackageEntry[] =>
    Object.entries(Object(map) as object).map(([key, value]) =>
      entry(specifierOf(key), choose(value, conditions), true, choose(value)),
    );

  const internal = mapped(imports, (key) => key);
  if (typeof name !== 'string' || dependsOn(own, name)) return internal;
  if (exports) return [...mapped(bySubpath(exports), (key) => name + key.slice(1)), ...internal];
  const named = [conditions.includes('types') && (types ?? typings), main ?? 'index.js'];
  const mainFiles = named
    .filter((file) => typeof file === 'string')
    .flatMap((file) => (/\.([cm]?[jt]sx?|json|node)$/.test(file) ? file : [`${file}.js`, `${file}/index.js`]));
  return [entry(name, mainFiles, false, [source]), entry(`${name}/*`, ['*.js', '*/index.js', '*'], false), ...internal];
}

/** The file with an entry's types. As in `tsc`, a build's source comes before its output, which may be out of date. */
export function typesFileOf(entry: PackageEntry, files: FileReader): string | undefined {
  const candidates = [...entry.sources, ...declarationsOf(entry), ...entry.likelySources, ...entry.targets];
  return candidates.find((file) => files.fileExists(file));
}

export function declarationsOf({ targets }: PackageEntry): string[] {
  return unique(targets.map((target) => target.replace(/\.([cm]?)jsx?$/, '.d.$1ts')));
}

/** Every package that it lists, of any kind, with its range. */
export function dependenciesOf({ manifest }: OwnPackage): Record<string, unknown> {
  const { optionalDependencies, peerDependencies, devDependencies, dependencies } = manifest;
  return Object.assign(
    Object.create(null),
    optionalDependencies,
    peerDependencies,
    devDependencies,
    dependencies,
  ) as Record<string, unknown>;
}

/** `exports` may give the main entry alone. */
export function bySubpath(exports: unknown): object {
  const hasSubpaths = typeof exports === 'object' && exports && Object.keys(exports)[0]?.startsWith('.');
  return hasSubpaths ? exports : { '.': exports };
}

/** Whether a file is TypeScript, and no declaration file. */
export function isSource(file: unknown): file is string {
  return typeof file === 'string' && /(?<!\.d)\.([cm]?ts|tsx)$/.test(file);
}

/** Whether a path of a package is in a folder such as `dist`. */
export function isOutput({ directory }: OwnPackage, file: string): boolean {
  return OUTPUT_FOLDER.test(path.relative(directory, file).split('/')[0]!) && OUTPUT_ENDING.test(file);
}

/** A docs site may bear the name of the package that it installs. */
function dependsOn({ manifest }: OwnPackage, name: string): boolean {
  return !manifest.exports && [manifest.dependencies, manifest.devDependencies].some((list) => name in Object(list));
}

/** The package's own files that a value of `exports` or `imports` names under some conditions, or under any. */
function choose(value: unknown, conditions?: string[]): string[] {
  if (typeof value === 'string') return value.startsWith('./') ? [value] : [];
  if (Array.isArray(value)) return value.flatMap((each) => choose(each, conditions));
  return Object.entries(Object(value) as object).flatMap(([condition, inner]) =>
    condition === 'default' || (conditions?.includes(condition) ?? true) ? choose(inner, conditions) : [],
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

function likelySourcesOf(target: string, directory: string, subpath = ''): string[] {
  const folders = target.slice(path.join(directory, '/').length).split('/').slice(0, -1);
  const outDirs = [directory];
  for (const folder of folders) {
    const isFormat = outDirs.length > 1 && FORMAT_FOLDER.test(folder) && !subpath.split('/').includes(folder);
    if (!isFormat && !OUTPUT_FOLDER.test(folder)) break;
    outDirs.push(path.join(outDirs.at(-1)!, folder));
  }
  const sourcesFor = (file: string): string[] =>
    outDirs.flatMap((outDir) =>
      SOURCE_FOLDERS.flatMap((folder) => sourcesOf(file, { outDir, rootDir: path.join(directory, folder) })),
    );
  // A bundler makes `dist/sift.js` from `sift/index.ts`.
  const asFolder = /\/index\.[^/]+$/.test(target) ? target : target.replace(OUTPUT_ENDING, '/index$&');
  return [target, asFolder].flatMap(sourcesFor);
}

/** A bundle may have any name, and its source is usually named after the entry point. */
function sourcesNamed(subpath: string, directory: string): string[] {
  const stems = subpath ? [subpath, `${subpath}/index`] : ['index'];
  return SOURCE_FOLDERS.flatMap((folder) =>
    stems.flatMap((stem) => ['.ts', '.tsx'].map((ending) => path.join(directory, folder, stem + ending))),
  );
}

function unique(files: string[]): string[] {
  return [...new Set(files)];
}
