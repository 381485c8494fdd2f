// What the library's entry points export. The compiler says, through the completions that it offers in an import.
import { UsageError } from '../../base/problem.js';
import type { Reads } from '../cache/types.js';
import type { CompileFacts, CompileRequest } from '../compilers/types.js';
import type { CheckedProject } from '../project.js';
import type { LibraryPackage } from './packages.js';

export interface EntryPoint {
  /** As it is imported. A relative one starts from the root. */
  specifier: string;
  /** The source or declaration file with its types, relative to the root. Absent if none is found. */
  typesFile: string | undefined;
  /** Without `default`. */
  names: string[];
  hasDefault: boolean;
}

export interface LoadedExports {
  /** For each package that was asked about. An entry point that the compiler cannot find is left out. */
  byPackage: Map<LibraryPackage, EntryPoint[]>;
  /** Those that the options add to the library: `infer.imports`, and then the entry files. */
  configured: EntryPoint[];
  reads: Reads;
}

export interface ExportsQuery {
  packages: Iterable<LibraryPackage>;
  /** TypeDoc's entry points, relative to the root. */
  entryFiles?: string[];
  /** The specifiers to load of a package. Default: all of its `entries`. */
  entriesOf?(each: LibraryPackage): string[];
}

const NO_DEFAULT_EXPORT = [1192, 2613];
const NOT_FOUND = 2307;

/** Each package is one request to the compiler, and is cached until a file that it imports changes. */
export async function loadExports(
  { packages, entryFiles = [], entriesOf = ({ entries }) => entries }: ExportsQuery,
  { config, compiler, hovers }: Pick<CheckedProject, 'config' | 'compiler' | 'hovers'>,
): Promise<LoadedExports> {
  const named = typeof config.infer === 'object' ? config.infer.imports : [];
  const fromFiles = entryFiles.map((file) => `./${file.replace(/(?:\.d)?\.([cm]?)tsx?$/, '.$1js')}`);
  const configured = { directory: '.', specifiers: [...named, ...fromFiles], found: [] as EntryPoint[] };
  const questions = [...new Set(packages)].map((each) => ({
    library: each,
    directory: each.importedFrom,
    specifiers: entriesOf(each),
    found: [] as EntryPoint[],
  }));

  const asked = [...questions, configured].filter(({ specifiers }) => specifiers.length > 0);
  const requests = asked.map(({ directory, specifiers }) => requestOf(directory, specifiers));
  const reads = await compiler.compile(
    requests,
    (index, { facts }) => {
      const question = asked[index]!;
      question.found = entryPointsIn(question.specifiers, facts);
    },
    hovers,
  );
  const missing = named.find((name) => !configured.found.some(({ specifier }) => specifier === name));
  if (missing) {
    throw new UsageError(
      `The compiler cannot import "${missing}", which "infer.imports" names. Give an installed package, or a path that starts with "./".`,
    );
  }
  const byPackage = new Map(questions.map(({ library, found }) => [library, found]));
  return { byPackage, configured: configured.found, reads };
}

/** A line for each module: it takes the default export, and has a caret between its braces. */
function linesOf(specifiers: string[]): string[] {
  return specifiers.map((specifier, index) => `import module${index}, {} from ${JSON.stringify(specifier)};`);
}

function requestOf(directory: string, specifiers: string[]): CompileRequest {
  const text = linesOf(specifiers).join('\n');
  return {
    directory,
    files: [{ name: 'index.ts', text, hovers: [] }],
    compilerOptions: {},
    flags: [],
    forceModule: true,
    probes: [...text.matchAll(/(?<=^import \w+, \{)/gm)].map(({ index }) => ({
      kind: 'completions',
      file: 0,
      offset: index,
    })),
    emit: false,
    declarations: false,
    listsImports: true,
  };
}

function entryPointsIn(specifiers: string[], { answers, diagnostics, imports, failure }: CompileFacts): EntryPoint[] {
  let start = 0;
  return linesOf(specifiers).flatMap((line, index) => {
    const codes = diagnostics
      .filter((each) => each.start >= start && each.start < start + line.length)
      .map(({ code }) => code);
    start += line.length + 1;
    // A broken tsconfig is reported by the samples that it stops.
    if (codes.includes(NOT_FOUND) && !failure) return [];
    const specifier = specifiers[index]!;
    const offered = answers[index]?.completions ?? [];
    return {
      specifier,
      typesFile: imports?.[specifier],
      names: offered.filter(({ name, kind }) => kind !== 'keyword' && name !== 'default').map(({ name }) => name),
      hasDefault: !codes.some((code) => NO_DEFAULT_EXPORT.includes(code)),
    };
  });
}
