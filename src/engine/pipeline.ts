// A whole check: drafts for each version of the site, then its pages and links, then the rules and the baseline.
import path from 'node:path';
import { mergeReads } from '../cache/reads.js';
import type { Project } from '../core/project.js';
import type { DocumentInput } from '../documents/types.js';
import { draftDocuments } from './drafts.js';
import { settle } from './settle.js';
import type { CheckOptions, CheckResult } from './types.js';

export async function checkDocuments(
  inputs: DocumentInput[],
  project: Project,
  options: CheckOptions,
): Promise<CheckResult> {
  const { config, compiler } = project;
  const asOf = Date.now();

  const site = config.site && (await (await import('../sitemap/site.js')).openSite(project));
  const { drafts, api, reads } = site
    ? await (await import('./versions.js')).draftVersions(inputs, project, options, site)
    : await draftDocuments(inputs, project, options);
  const pages = await site?.finish(drafts);
  const settled = settle(
    drafts,
    api.flatMap((table) => table.problems),
    config,
  );

  const baseline = config.baseline === undefined ? [] : [path.resolve(config.root, config.baseline)];
  return {
    typescript: compiler.installation.version,
    ...settled,
    notices: [
      ...new Set([
        ...compiler.notices,
        ...(site?.notices ?? []),
        ...api.flatMap((table) => table.notices),
        ...settled.notices,
      ]),
    ],
    api,
    sitemap: pages?.sitemap,
    reads: { ...mergeReads([reads, { files: baseline, directories: [] }, ...(pages ? [pages.reads] : [])]), asOf },
  };
}
