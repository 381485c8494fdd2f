// A whole check: drafts for each version of the site, then its pages and links, then the rules and the baseline.
import path from 'node:path';
import { mergeReads } from '../core/cache/reads.js';
import type { DocumentInput } from '../core/documents/types.js';
import type { CheckedProject } from '../core/project.js';
import { draftDocuments } from './drafts.js';
import { loadDocsSite } from './features.js';
import { settle } from './settle.js';
import type { EngineCheckOptions, CheckResult } from './types.js';
import { draftVersions } from './versions.js';

export async function checkDocuments(
  inputs: DocumentInput[],
  project: CheckedProject,
  options: EngineCheckOptions,
): Promise<CheckResult> {
  const { config, compiler } = project;
  const asOf = Date.now();

  const docsSite = await loadDocsSite(config);
  const site = await docsSite?.openDocsSite(project);
  const { drafts, problems, notices, reads, data } = site
    ? await draftVersions(inputs, project, options, site)
    : await draftDocuments(inputs, project, options);
  const pages = await site?.finish(drafts);
  const settled = settle(drafts, [...problems, ...(pages?.problems ?? [])], config);

  const baseline = config.baseline === undefined ? [] : [path.resolve(config.root, config.baseline)];
  return {
    typescript: compiler.installation.version,
    infer: config.infer !== false,
    ...settled,
    notices: [...new Set([...compiler.notices, ...(site?.notices ?? []), ...notices, ...settled.notices])],
    ...data,
    sitemap: pages?.sitemap,
    reads: { ...mergeReads([reads, { files: baseline, directories: [] }, ...(pages ? [pages.reads] : [])]), asOf },
  };
}
