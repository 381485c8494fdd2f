// Each version of a site is checked as a project of its own, so that its samples and links meet its own library.
import path from 'node:path/posix';
import { groupBy } from '../base/group-by.js';
import { relativeTo } from '../base/paths.js';
import { ResultCache } from '../core/cache/cache.js';
import { mergeReads } from '../core/cache/reads.js';
import { Compiler } from '../core/compilers/driver/compiler.js';
import type { DocumentInput } from '../core/documents/types.js';
import type { Feature } from '../core/feature.js';
import type { CheckedProject } from '../core/project.js';
import type { Draft } from '../core/results.js';
import type { Version } from '../features/docs-site/shared/types.js';
import type { DocsSite } from '../features/docs-site/site.js';
import { withoutFixes } from './baseline.js';
import { draftDocuments } from './drafts.js';
import type { EngineCheckOptions, Drafts } from './types.js';

/** One draft for each input, in order; then those that come from elsewhere. */
export async function draftVersions(
  inputs: DocumentInput[],
  project: CheckedProject,
  options: EngineCheckOptions,
  site: DocsSite,
): Promise<Drafts> {
  const byVersion = groupBy(inputs, (input) => site.versionOf(input.path));
  const parts: Drafts[] = [];
  const draftOf = new Map<DocumentInput, Draft>();

  for (const version of site.versions) {
    const own = byVersion.get(version) ?? [];
    if (version.name !== null && own.length === 0) continue;
    const features: Feature[] = [
      { prepareDocument: async (document) => ({ document: site.prepare(document, version.config.root) }) },
    ];
    const part =
      version.name === null
        ? await draftDocuments(own, project, options, features)
        : await draftOtherVersion(own, version, project, options, features, site.notices);
    for (const input of own) draftOf.set(input, part.drafts.shift()!);
    parts.push(part);
  }

  return {
    drafts: [...inputs.map((input) => draftOf.get(input)!), ...parts.flatMap((part) => part.drafts)],
    problems: parts.flatMap((part) => part.problems),
    notices: parts.flatMap((part) => part.notices),
    reads: mergeReads(parts.map((part) => part.reads)),
    data: { ...parts[0]!.data, api: parts.flatMap((part) => part.data.api) },
  };
}

/** Its compiler is closed afterwards: an old version seldom changes, and each would hold a library in memory. */
async function draftOtherVersion(
  inputs: DocumentInput[],
  { name, config, isCheckout }: Version,
  { config: { root }, workers, unsaved }: CheckedProject,
  { filter, ...given }: EngineCheckOptions,
  features: Feature[],
  notices: string[],
): Promise<Drafts> {
  const folder = relativeTo(root, config.root);
  const renamed = <T extends { id: string; file: string }>(sample: T): T => ({
    ...sample,
    id: path.join(folder, sample.id),
  });
  const cache = new ResultCache(config.root, config.cacheDir, config.isReadOnly);
  const compiler = new Compiler(config, cache);
  try {
    const options: EngineCheckOptions = {
      ...given,
      filter:
        filter &&
        ((sample, document) => filter({ ...renamed(sample), file: path.join(folder, sample.file) }, document)),
    };
    const { drafts, problems, data, ...rest } = await draftDocuments(
      inputs,
      { config, cache, compiler, workers, unsaved },
      options,
      features,
    );
    cache.endPass();
    notices.push(...compiler.notices);
    return {
      ...rest,
      drafts: drafts.map((draft) => {
        const moved = rebase(isCheckout ? withoutFixes(draft) : draft, folder);
        return { ...moved, samples: moved.samples.map(renamed), version: name! };
      }),
      problems: rebase(problems, folder),
      data: { api: data.api.map(({ project, ...table }) => ({ ...rebase(table, folder), project, version: name! })) },
    };
  } finally {
    await compiler.close();
  }
}

/** The keys that hold a path from a project's root, and those whose content is the author's own. */
const PATH_KEYS = new Set(['file', 'realFile', 'original']);
const OPAQUE_KEYS = new Set(['attributes', 'compilerOptions', 'declarations']);

/** A copy of plain data in which paths start from the folder above. */
function rebase<T>(value: T, folder: string): T {
  if (Array.isArray(value)) return value.map((item: unknown) => rebase(item, folder)) as T;
  if (typeof value !== 'object' || value === null) return value;
  const entries = Object.entries(value).map(([key, item]) => {
    if (PATH_KEYS.has(key) && typeof item === 'string') return [key, path.join(folder, item)];
    return [key, OPAQUE_KEYS.has(key) ? item : rebase(item, folder)];
  });
  return Object.fromEntries(entries) as T;
}
