// Holds each page against the library's declarations.
import type { Problem } from '../../base/problem.js';
import type { ApiNames } from '../../core/baseline/file.js';
import type { Workload } from '../../core/feature.js';
import { checkCopies } from './checks/copies.js';
import { deprecatedNames, suspectsIn } from './checks/deprecated-names.js';
import { checkInlineNames } from './checks/inline-names.js';
import { checkOptionRows } from './checks/option-rows.js';
import { NameMemory } from './checks/stale-names.js';
import type { Finding } from './checks/types.js';
import { Api } from './declarations/api.js';
import type { LibraryOutline } from './declarations/types.js';
import { mentionsIn } from './text/mentions.js';
import { pageOf, type Page } from './text/page.js';
import type { Analysis } from './types.js';

export function analyze(
  documents: (Workload['pages'][number] & { libraryMajor: number | undefined })[],
  library: LibraryOutline,
  baseline: ApiNames,
): Analysis {
  const api = new Api(library);
  const memory = new NameMemory(api, baseline);
  const deprecated = deprecatedNames(api, library.deprecatedAliases);
  const pages = documents.flatMap(({ document, samples, libraryMajor }) =>
    document.settings.skip ? [] : (pageOf(document, samples, libraryMajor) ?? []),
  );
  return {
    findings: pages.flatMap((page) => findingsIn(page, api, memory)),
    suspects: pages.flatMap((page) => suspectsIn(page, deprecated)),
    mentioned: memory.mentioned,
    unguarded: [...memory.unguarded].sort(),
    packages: library.packages.filter(({ entryPoints }) => entryPoints.length > 0),
  };
}

/** A place has one problem at most, and a stale name comes first. */
function findingsIn(page: Page, api: Api, memory: NameMemory): Finding[] {
  const stale = mentionsIn(page, memory).flatMap((mention) => memory.check(mention, page) ?? []);
  const all = [...stale, ...checkCopies(page, api), ...checkOptionRows(page, api), ...checkInlineNames(page, api)];
  const byPlace = new Map(all.toReversed().map((each) => [[each.file, each.line, each.column].join(), each]));
  const sampleOf = ({ file, line }: Problem): string | undefined =>
    page.blocks.find(({ lines }) => lines.some((each) => each.line === line && each.file === file))?.sample.id;
  return [...byPlace.values()]
    .sort((a, b) => a.line - b.line || a.column - b.column)
    .map((problem) => ({ document: page.document.file, sample: sampleOf(problem), problem }));
}
