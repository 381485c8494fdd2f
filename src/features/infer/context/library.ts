// What the documented library exports. The compiler says, through the completions that it offers in an import.
import fs from 'node:fs';
import path from 'node:path/posix';
import {
  packageEntries,
  packagesAround,
  typesFileOf,
  type FileReader,
  type OwnPackage,
} from '../../../base/own-package.js';
import { packageNameOf } from '../../../base/packages.js';
import { isCode, toPosix } from '../../../base/paths.js';
import { UsageError } from '../../../base/problem.js';
import { mergeReads } from '../../../core/cache/reads.js';
import type { Reads } from '../../../core/cache/types.js';
import type { CompileFacts, CompileRequest } from '../../../core/compilers/types.js';
import type { CheckedProject } from '../../../core/project.js';
import { importText, isRelative, type Import } from './imports.js';

/** The library as the samples of one folder see it. */
export interface LibraryExports {
  /** By name, the entry points that export it, the main one first. */
  exports: Map<string, Import[]>;
  /** The package as a whole, for a name such as `teaPot` where the package is `tea-pot`. */
  namedAfter(name: string): Import[] | undefined;
  /** Its packages. */
  packages: Set<string>;
}

/** Modules whose exports are asked for together. Relative ones start from `directory`. */
interface Entries {
  directory: string;
  modules: string[];
}

interface Exports {
  module: string;
  names: string[];
  hasDefault: boolean;
}

const CONDITIONS = ['types', 'import', 'require', 'node'];
const NO_DEFAULT_EXPORT = [1192, 2613];
const NOT_FOUND = 2307;

/** `entryFiles` are TypeDoc's entry points. They and `directories` are relative to the root. */
export async function loadLibraries(
  directories: string[],
  entryFiles: string[],
  { config, compiler }: CheckedProject,
): Promise<{ libraryAt(directory: string): LibraryExports; reads: Reads }> {
  const root = toPosix(config.root);
  const looked = new Set<string>();
  const files: FileReader = {
    fileExists: (file) => looked.add(file) && !!fs.statSync(file, { throwIfNoEntry: false })?.isFile(),
    readFile: (file) => (files.fileExists(file) ? fs.readFileSync(file, 'utf8') : undefined),
  };
  const named = typeof config.infer === 'object' ? config.infer.imports : [];
  const fromFiles = entryFiles.map((file) => `./${file.replace(/(?:\.d)?\.([cm]?)tsx?$/, '.$1js')}`);
  const configured: Entries = { directory: '.', modules: [...named, ...fromFiles] };
  const ofPackage = new Map<string, Entries>();
  const entriesAt = new Map(
    directories.map((directory) => {
      const own = packagesAround(path.join(root, directory), root, files).map((each) => {
        const entries = ofPackage.get(each.directory) ?? entriesOf(each, root, files);
        ofPackage.set(each.directory, entries);
        return entries;
      });
      return [directory, [...own, configured].filter(({ modules }) => modules.length > 0)];
    }),
  );

  const asked = [...new Set([...entriesAt.values()].flat())];
  const answers = new Map<Entries, Exports[]>();
  const reads = await compiler.compile(asked.map(requestOf), (index, { facts }) => {
    answers.set(asked[index]!, exportsIn(asked[index]!, facts));
  });
  const missing =
    answers.has(configured) && named.find((name) => !answers.get(configured)!.some(({ module }) => module === name));
  if (missing) {
    throw new UsageError(
      `The compiler cannot import "${missing}", which "infer.imports" names. Give an installed package, or a path that starts with "./".`,
    );
  }

  const libraries = new Map(
    [...entriesAt].map(([directory, own]) => {
      const modules = own.flatMap((entries) => answers.get(entries)!);
      return [
        directory,
        libraryOf(modules.map((each) => ({ ...each, module: seenFrom(root, directory, each.module) }))),
      ];
    }),
  );
  return {
    libraryAt: (directory) => libraries.get(directory)!,
    reads: mergeReads([reads, { files: [...looked].map((file) => path.normalize(file)), directories: [] }]),
  };
}

function entriesOf(own: OwnPackage, root: string, files: FileReader): Entries {
  const { exports, main, types } = own.manifest;
  const modules = packageEntries(own, CONDITIONS, [])
    .filter(({ specifier, targets }) => !/^#|\*/.test(specifier) && targets.some(isCode))
    .filter((entry) => exports || main || types || typesFileOf(entry, files))
    .map(({ specifier }) => specifier);
  return { directory: path.relative(root, own.directory) || '.', modules: modules.sort((a, b) => a.length - b.length) };
}

/** A line for each module: it takes the default export, and has a caret between its braces. */
function linesOf({ modules }: Entries): string[] {
  return modules.map((module, index) =>
    importText({ name: `module${index}`, module, imported: 'default' }).replace(' from', ', {} from'),
  );
}

function requestOf(entries: Entries): CompileRequest {
  const text = linesOf(entries).join('\n');
  return {
    directory: entries.directory,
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
  };
}

function exportsIn(entries: Entries, { answers, diagnostics, failure }: CompileFacts): Exports[] {
  let start = 0;
  return linesOf(entries).flatMap((line, index) => {
    const codes = diagnostics
      .filter((each) => each.start >= start && each.start < start + line.length)
      .map(({ code }) => code);
    start += line.length + 1;
    // A broken tsconfig is reported by the samples that it stops.
    if (codes.includes(NOT_FOUND) && !failure) return [];
    const offered = answers[index]?.completions ?? [];
    const names = offered.filter(({ name, kind }) => kind !== 'keyword' && name !== 'default').map(({ name }) => name);
    return {
      module: entries.modules[index]!,
      names,
      hasDefault: !codes.some((code) => NO_DEFAULT_EXPORT.includes(code)),
    };
  });
}

/** A module that is named from the root, as it is named from another folder. */
function seenFrom(root: string, directory: string, module: string): string {
  if (!isRelative(module)) return module;
  return path.relative(path.join(root, directory), path.join(root, module)).replace(/^(?!\.\.\/)/, './');
}

function libraryOf(all: Exports[]): LibraryExports {
  const exports = new Map<string, Import[]>();
  for (const { module, names } of all) {
    for (const name of names) {
      const earlier = exports.get(name) ?? [];
      // TypeDoc's entry points are the package's own, by another path.
      if (earlier.length === 0 || !isRelative(module))
        exports.set(name, [...earlier, { name, module, imported: name }]);
    }
  }
  const plain = (name: string): string => name.replace(/^@.*\/|[-_.]/g, '').toLowerCase();
  const packages = all.filter(({ module }) => !isRelative(module));
  return {
    exports,
    packages: new Set(packages.map(({ module }) => packageNameOf(module) ?? module)),
    namedAfter(name) {
      const found = packages.find(({ module }) => module === packageNameOf(module) && plain(module) === plain(name));
      return found && [{ name, module: found.module, imported: found.hasDefault ? 'default' : '*' }];
    },
  };
}
