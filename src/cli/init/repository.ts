// What `init` makes of the root of a repository: which packages are the library, and which documents are not its docs.
import path from 'node:path/posix';
import { count } from '../../base/plural.js';
import { UsageError } from '../../base/problem.js';
import type { Config, Options } from '../../config/schema.js';
import { selector } from '../../core/documents/files/find.js';
import type { Document } from '../../core/documents/types.js';
import { LibraryFinder, type LibraryPackage } from '../../core/library/packages.js';
import { extensionOf } from '../../core/samples/syntax/languages.js';
import { readCachedDocuments } from '../../engine/documents.js';
import { findInputs } from '../../engine/inputs.js';
import { withEngine } from '../shared/project.js';

export interface RepositoryChoice {
  options: Options;
  reasons: string[];
}

/** Documents whose code is not meant to fit the library as it is now. */
const NOT_THE_DOCS = [
  { globs: ['**/CHANGELOG*', '**/changelog.md', '**/HISTORY.md'], why: 'a changelog shows the API as it was' },
  { globs: ['**/versioned_docs'], why: 'these are the docs of earlier versions' },
  { globs: ['**/__fixtures__', '**/__tests__', '**/test/fixtures', '**/tests/fixtures'], why: 'these are test data' },
];

const MAX_NAMED = 3;

/** `mayExclude` is false where a site needs all documents for its pages. */
export async function surveyRepository(config: Config, mayExclude: boolean): Promise<RepositoryChoice> {
  const inputs = await findInputs([], config).catch((error: unknown) => {
    // There may be no document yet.
    if (error instanceof UsageError) return [];
    throw error;
  });
  const documents = await withEngine(config, ({ cache }) => readCachedDocuments(inputs, { config, cache }));
  const { exclude, reasons, kept } = chooseExclusions(mayExclude ? NOT_THE_DOCS : [], documents, config);
  const finder = new LibraryFinder(config.root, kept);
  const folders = new Set(['.', ...kept.filter(hasCode).map(({ file }) => path.dirname(file))]);
  const library = describeLibrary([...folders].flatMap((folder) => finder.packagesAt(folder)));
  return { options: exclude.length > 0 ? { exclude } : {}, reasons: [...library, ...reasons] };
}

/** Only globs that leave out some code are worth writing, and never those that would leave none. */
function chooseExclusions(
  kinds: typeof NOT_THE_DOCS,
  documents: Document[],
  config: Config,
): { exclude: string[]; reasons: string[]; kept: Document[] } {
  const exclude: string[] = [];
  const reasons: string[] = [];
  let kept = documents;
  for (const { globs, why } of kinds) {
    for (const glob of globs) {
      const isKept = selector({ ...config, exclude: [glob] });
      const rest = kept.filter((document) => isKept(document.path));
      const dropped = kept.filter(hasCode).length - rest.filter(hasCode).length;
      if (dropped === 0 || !rest.some(hasCode)) continue;
      exclude.push(glob);
      reasons.push(`Leaving out "${glob}" (${count(dropped, 'document')} with code): ${why}.`);
      kept = rest;
    }
  }
  return { exclude, reasons, kept };
}

function hasCode({ items }: Document): boolean {
  return items.some((item) => item.kind === 'block' && !!extensionOf(item.lang));
}

/** That a lone package is its own library goes without saying. */
function describeLibrary(packages: LibraryPackage[]): string[] {
  const namesOf = (...origins: LibraryPackage['origin'][]): string[] => [
    ...new Set(packages.filter(({ origin }) => origins.includes(origin)).map(({ name }) => name)),
  ];
  const listOf = (names: string[]): string =>
    new Intl.ListFormat('en-GB').format(
      names.length > MAX_NAMED + 1 ? [...names.slice(0, MAX_NAMED), `${names.length - MAX_NAMED} more`] : names,
    );
  if (namesOf('workspace').length > 0) {
    return [
      `The library is this workspace's ${listOf(namesOf('own', 'workspace'))}.\n` +
        'Samples import its packages by name, linked or not. Where one is not built, its source gives the types.',
    ];
  }
  const installed = namesOf('installed');
  return installed.length > 0 ? [`The library is the installed ${listOf(installed)}, which the docs import most.`] : [];
}
