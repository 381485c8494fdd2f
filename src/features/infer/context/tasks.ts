// Collects what inference needs for each sample: its pieces, its page, the library and the rest of the site.
import path from 'node:path';
import { findPackage } from '../../../base/packages.js';
import { readLibraryNames } from '../../../core/baseline/file.js';
import { mergeReads } from '../../../core/cache/reads.js';
import type { Reads } from '../../../core/cache/types.js';
import type { Workload } from '../../../core/feature.js';
import type { CheckedProject } from '../../../core/project.js';
import type { Sample } from '../../../core/samples/types.js';
import { scanPage } from './imports.js';
import { loadLibraries } from './library.js';
import { PageNames } from './names.js';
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
  const isTask = (sample: Sample): boolean => wanted.has(sample) && sample.infers && sample.compile !== null;
  const active = pages.filter(({ samples }) => samples.some(isTask));
  const directories = [...new Set(active.map(({ samples }) => samples.find(isTask)!.directory))];
  const scans = new Map(pages.map(({ document }) => [document, scanPage(document)]));
  const [libraries, others, pieces] = await Promise.all([
    loadLibraries(directories, entryFiles, project),
    readOthers(),
    Promise.all(active.map(({ document, samples }) => piecesOf(document, samples, project.cache))),
  ]);
  const site = siteImportsOf(scans, others);
  const libraryNames = baseline === undefined ? undefined : readLibraryNames(root, baseline);

  const tasks = active.flatMap(({ document, samples }, index) => {
    const own = samples.filter(isTask);
    const { directory } = own[0]!;
    const { imports } = scans.get(document)!;
    const library = libraries.libraryAt(directory);
    const versionOf = (name: string): string | undefined =>
      findPackage(name, path.resolve(root, directory), looked)?.version;
    const [documented = site.mainPackage] = library.packages;
    const page: PageContext = {
      document,
      names: new PageNames(pieces[index]!, imports, library, site),
      formerExports: libraryNames?.get(document.file) ?? [],
      importsReact: imports.some(({ module }) => module === 'react'),
      mainPackage: site.mainPackage,
      libraryMajor: () => (documented && parseInt(versionOf(documented) ?? '')) || undefined,
      isInstalled: (name) => versionOf(name) !== undefined,
    };
    return own.map((original) => ({
      original,
      page,
      pieces: pieces[index]!.filter(({ sample }) => sample === original),
    }));
  });
  return { tasks, reads: mergeReads([libraries.reads, site.reads]) };
}
