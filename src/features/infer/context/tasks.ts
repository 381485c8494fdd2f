// Collects what inference needs for each sample: its pieces, its page, the library and the rest of the site.
import { isBuiltin } from 'node:module';
import path from 'node:path';
import type { OwnPackage } from '../../../base/own-package.js';
import { findInstalled, packageNameOf } from '../../../base/packages.js';
import { readLibraryNames } from '../../../core/baseline/file.js';
import { mergeReads } from '../../../core/cache/reads.js';
import type { Reads } from '../../../core/cache/types.js';
import type { Workload } from '../../../core/feature.js';
import { LibraryFinder } from '../../../core/library/packages.js';
import type { CheckedProject } from '../../../core/project.js';
import type { Sample } from '../../../core/samples/types.js';
import { requireResultOf, type RequireResult } from './commonjs.js';
import { conventionsOf } from './conventions.js';
import { scanPage } from './imports.js';
import { loadLibraries } from './library.js';
import { PageNames } from './names.js';
import { Outlines } from './outlines.js';
import type { PageContext } from './page.js';
import { piecesOf } from './pieces.js';
import { siteImportsOf } from './site.js';
import type { Piece } from './types.js';

/** A sample whose context is inferred, with what that takes. */
export interface Task {
  original: Sample;
  pieces: Piece[];
  page: PageContext;
}

/** `looked` collects the paths that are looked at, now and when the samples are reviewed. */
export async function tasksOf(
  wanted: Set<Sample>,
  { pages, entryFiles, readOthers }: Workload,
  project: CheckedProject,
  looked: Set<string>,
): Promise<{ tasks: Task[]; reads: Reads }> {
  const { root, baseline } = project.config;
  const isTask = (sample: Sample): boolean => wanted.has(sample) && sample.mayBeIncomplete && sample.compile !== null;
  const active = pages.filter(({ samples }) => samples.some(isTask));
  const scans = new Map(pages.map(({ document }) => [document, scanPage(document)]));
  const others = await readOthers();
  const site = siteImportsOf(scans, others);
  const finder = new LibraryFinder(root, [...scans.keys(), ...others]);
  const places = active.map(({ document, samples }) => ({
    directory: samples.find(isTask)!.directory,
    imported: new Set(scans.get(document)!.imports.flatMap(({ module }) => packageNameOf(module) ?? [])),
  }));
  const outlines = new Outlines(project.cache);
  const [libraries, pieces, conventions] = await Promise.all([
    loadLibraries(places, { finder, site, entryFiles }, project),
    Promise.all(active.map(({ document, samples }) => piecesOf(document, samples, outlines))),
    conventionsOf([...scans.keys(), ...others], outlines),
  ]);
  const libraryNames = baseline === undefined ? undefined : readLibraryNames(root, baseline);
  const requireResults = new Map<string, RequireResult>();

  const tasks = active.flatMap(({ document, samples }, index) => {
    const own = samples.filter(isTask);
    const { directory } = own[0]!;
    const { imports } = scans.get(document)!;
    const library = libraries.libraryOf(places[index]!);
    const libraryPackages = finder.packagesAt(directory);
    const installed = new Map<string, OwnPackage | undefined>();
    const installedPackage = (name: string): OwnPackage | undefined => {
      if (!installed.has(name)) installed.set(name, findInstalled(name, path.resolve(root, directory), looked));
      return installed.get(name);
    };
    const isInstalled = (module: string): boolean =>
      isBuiltin(module) || !!installedPackage(packageNameOf(module) ?? module);
    const [documented] = library.packages;
    const libraryMajor = (): number | undefined => {
      const found =
        libraryPackages.find(({ name }) => name === documented) ??
        (documented ? installedPackage(documented) : undefined);
      return parseInt(String(found?.manifest.version)) || undefined;
    };
    const requireResult = (module: string): RequireResult => {
      const name = packageNameOf(module);
      const found = name && (libraryPackages.find((each) => each.name === name) ?? installedPackage(name));
      if (!found) return 'unknown';
      const key = `${found.directory}\0${module}`;
      if (!requireResults.has(key)) requireResults.set(key, requireResultOf(found, module, looked));
      return requireResults.get(key)!;
    };
    const page: PageContext = {
      document,
      names: new PageNames(pieces[index]!, imports, library, site, conventions, isInstalled, requireResult),
      formerExports: libraryNames?.get(document.file) ?? [],
      usesReact: imports.some(({ module }) => module === 'react') || libraryPackages.some(isForReact),
      libraryPackages,
      libraryMajor,
      installedPackage,
    };
    return own.map((original) => ({
      original,
      page,
      pieces: pieces[index]!.filter(({ sample }) => sample === original),
    }));
  });
  return { tasks, reads: mergeReads([libraries.reads, site.reads]) };
}

function isForReact({ manifest }: OwnPackage): boolean {
  const { peerDependencies } = manifest as Record<string, Record<string, unknown> | undefined>;
  return manifest.name === 'react' || peerDependencies?.react !== undefined;
}
