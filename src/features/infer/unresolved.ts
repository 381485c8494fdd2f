// Says why each module that inference took as `any` did not resolve, and warns if it is the library.
import path from 'node:path/posix';
import { classifyImport, packageStatesIn, type MissingModule } from '../../base/import-faults.js';
import { packageNameOf } from '../../base/packages.js';
import { relativeTo } from '../../base/paths.js';
import { identityOf, problem, type Problem } from '../../base/problem.js';
import { mergeReads } from '../../core/cache/reads.js';
import type { Gathered, Workload } from '../../core/feature.js';
import { totalsBy } from '../../core/library/imported.js';
import { LibraryFinder, type LibraryPackage } from '../../core/library/packages.js';
import type { UnresolvedModule } from './shared/types.js';

const REMEDIES: Partial<Record<MissingModule['reason'], string>> = {
  'own-package':
    'Its package.json leads to no source or declaration file. Build it, or map it with "paths" in the tsconfig.',
  'not-installed': "It is not installed. Install the project's dependencies, the development ones too.",
  'not-a-dependency':
    'The docs import it most, and it is not among your dependencies. If it is a package, add it to "devDependencies". ' +
    'If it is a folder, map it with "paths" in the tsconfig.',
  'not-exported': 'It is installed, and its entry point leads to no file. Build it, or install it again.',
  untyped: 'It has none. Build its declarations, install its `@types` package, or set the compiler option "allowJs".',
};

type Subject = Pick<LibraryPackage, 'name' | 'entries' | 'origin' | 'directory'>;

/**
 * Sets `unresolved` on the samples that have such imports, and gives the warnings about the library. Those hold no
 * count and no sample's place, so that every shard gives the same ones.
 */
export async function explainUnresolved(
  gathered: Gathered,
  { pages, readOthers }: Workload,
  root: string,
): Promise<{ explained: Gathered; warnings: Problem[] }> {
  const statesFor = packageStatesIn(root);
  const finder = new LibraryFinder(root, [...pages.map(({ document }) => document), ...(await readOthers())]);
  const warnings = new Map<string, Problem>();
  const facts = new Map(gathered.facts);
  for (const [original, own] of gathered.facts) {
    const { sample } = own;
    const imports = sample.data?.inference?.unresolved ?? [];
    if (imports.length === 0) continue;
    const library = subjectsAt(original.directory, finder, root);
    const modules = imports.map(({ specifier, isUntyped }): UnresolvedModule => {
      const found: MissingModule = isUntyped
        ? { name: specifier, reason: 'untyped' }
        : classifyImport(specifier, statesFor(sample.file));
      // A path that the library does not offer is the sample's mistake, and the library may well resolve.
      const subject = library.find(({ name }) => name === packageNameOf(specifier));
      if (!subject || !offers(subject, specifier)) return { ...found, isLibrary: false };
      const reason = isLocal(subject) && !isUntyped ? 'own-package' : found.reason;
      const module = { name: found.name, reason, isLibrary: true };
      const warning = warningAbout(module, subject, root);
      warnings.set(identityOf(warning), warning);
      return module;
    });
    const unresolved = [...new Map(modules.map((each) => [each.name, each])).values()];
    facts.set(original, { ...own, sample: { ...sample, data: { ...sample.data, unresolved } } });
  }
  return { explained: { facts, reads: mergeReads([gathered.reads, finder.reads]) }, warnings: [...warnings.values()] };
}

/** Where no package.json knows of a library, it is still the package that the docs import most. */
function subjectsAt(directory: string, finder: LibraryFinder, root: string): Subject[] {
  const known = finder.packagesAt(directory);
  if (known.length > 0) return known;
  const [name] = totalsBy(finder.imports, (specifier) => packageNameOf(specifier)!).keys();
  return name === undefined ? [] : [{ name, entries: [name], origin: 'missing', directory: root }];
}

/** Nothing is known of the entry points of a package that is missing. */
function offers({ origin, entries }: Subject, specifier: string): boolean {
  return origin === 'missing' || entries.includes(specifier);
}

function isLocal({ origin }: Subject): boolean {
  return origin === 'own' || origin === 'workspace';
}

function warningAbout({ name, reason }: MissingModule, subject: Subject, root: string): Problem {
  const file = path.join(isLocal(subject) ? relativeTo(root, subject.directory) : '.', 'package.json');
  return problem(
    'unresolved-library',
    { file, line: 1, column: 1 },
    `The types of the library "${name}" were not found, so a sample that misuses it still passes.\n` +
      (REMEDIES[reason] ?? REMEDIES['not-exported']),
  );
}
