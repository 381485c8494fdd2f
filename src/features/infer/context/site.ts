// What the whole site imports. Every run reads all of it, so that one file alone gets the verdicts of a whole run.
import { groupBy } from '../../../base/group-by.js';
import { memoizeByObject } from '../../../base/memoize.js';
import type { Reads } from '../../../core/cache/types.js';
import { saysItIsDraft } from '../../../core/documents/front-matter.js';
import type { Document } from '../../../core/documents/types.js';
import { isPlaceholderModule, isRelative, scanPage, type PageImport, type PageScan } from './imports.js';

export interface SiteImports {
  /** By local name, in the order of the files' names. */
  byName: Map<string, PageImport[]>;
  /** The names that its blocks give to variables of their own. */
  variables: Set<string>;
  reads: Reads;
}

const scanOnce = memoizeByObject(scanPage);

/** `inHand` has the documents that are being checked, which may not be on the disk. */
export function siteImportsOf(inHand: Map<Document, PageScan>, others: Document[]): SiteImports {
  const all = [...inHand, ...others.map((document) => [document, scanOnce(document)] as const)];
  // What a draft imports must not reach a published page through a hover or a link.
  const pages = all.filter(([document]) => !saysItIsDraft(document));
  const imports = pages
    .sort(([a], [b]) => (a.file < b.file ? -1 : 1))
    .flatMap(([, scan]) => scan.imports)
    .filter(
      ({ module, isHidden }) =>
        !isHidden && !isRelative(module) && !isPlaceholderModule(module) && !/^(\/|[@~#$]\/)/.test(module),
    );
  const declared = groupBy(
    pages.flatMap(([, scan]) => scan.variables),
    (name) => name,
  );
  return {
    // One page's `import { app }` says nothing of the `app` that all others make for themselves.
    byName: new Map(
      [...groupBy(imports, ({ name }) => name)].filter(
        ([name, found]) => found.length > (declared.get(name)?.length ?? 0),
      ),
    ),
    variables: new Set(declared.keys()),
    reads: { files: others.flatMap(({ path, includes }) => [path, ...includes]), directories: [] },
  };
}
