// Which site generator a document is written for, where that changes how it is read.
import fs from 'node:fs';
import path from 'node:path';
import { statsOf } from '../../../base/stats.js';
import { isInside, repositoryOf } from '../files/repository.js';
import { formatOf } from '../format.js';
import type { SiteGenerator } from '../types.js';

const DOCUSAURUS_CONFIGS = ['js', 'ts', 'mjs', 'cjs'].map((extension) => `docusaurus.config.${extension}`);
const MINTLIFY_CONFIGS = ['docs.json', 'mint.json'];
const DOCUSAURUS_FORMAT = /^(?![ \t]*(?:\/\/|\/?\*)).*\bformat["']?\s*:\s*["'](mdx|md|detect)["']/m;
/** TypeDoc's output is often called docs.json too, and may be very large. */
const MAX_CONFIG_BYTES = 2 * 1024 * 1024;

/** A document's folder and those above it, up to the top of its repository, or else of the project. */
export function foldersAbove(folder: string, root: string): string[] {
  const top = repositoryOf(folder) ?? (isInside(root, folder) ? root : folder);
  const folders = [folder];
  while (folder !== top && folder !== path.dirname(folder)) folders.push((folder = path.dirname(folder)));
  return folders;
}

/** The config files that would name a document's site generator, the nearest first. */
export function generatorConfigsOf(file: string, root: string): string[] {
  const format = formatOf(file);
  if (format !== 'markdown' && format !== 'mdx') return [];
  return foldersAbove(path.dirname(file), root).flatMap((folder, depth) => [
    // A README beside Docusaurus's config is no page of the site.
    ...[...MINTLIFY_CONFIGS, ...(depth > 0 ? DOCUSAURUS_CONFIGS : [])].map((name) => path.join(folder, name)),
    // Many projects keep the site in `website`, beside `docs`.
    ...(path.basename(folder) === 'docs'
      ? DOCUSAURUS_CONFIGS.map((name) => path.join(folder, '../website', name))
      : []),
  ]);
}

export function findSiteGenerator(file: string, root: string): SiteGenerator | undefined {
  for (const config of generatorConfigsOf(file, root)) {
    const text = readConfig(config);
    if (text === undefined) continue;
    if (!config.endsWith('.json')) {
      return { name: 'docusaurus', format: (DOCUSAURUS_FORMAT.exec(text)?.[1] ?? 'mdx') as 'mdx' | 'md' | 'detect' };
    }
    if (/mintlify\.com\/\w+\.json|"navigation"\s*:/.test(text)) return { name: 'mintlify' };
  }
  return undefined;
}

function readConfig(file: string): string | undefined {
  const stats = statsOf(file);
  if (!stats?.isFile() || stats.size > MAX_CONFIG_BYTES) return undefined;
  try {
    return fs.readFileSync(file, 'utf8');
  } catch {
    return undefined;
  }
}
