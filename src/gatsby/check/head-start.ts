// Gatsby sources nodes and builds its schema on one core. A cold build checks the documents on another meanwhile.
import fs from 'node:fs';
import path from 'node:path';
import type { NodePluginArgs } from 'gatsby';
import { findDocuments } from '../../core/documents/files/find.js';
import type { CheckResult, Engine } from '../../engine/types.js';
import { optionsOfPlugin } from '../state/internals.js';

/**
 * Fills an empty cache from the folders that gatsby-source-filesystem sources whole. Gives the ids of the samples that
 * it checked. It reports nothing, since the check of the sourced documents meets the same problems.
 */
export async function checkAhead(engine: Engine, store: NodePluginArgs['store']): Promise<Set<string>> {
  const { config } = engine;
  const isCold = config.cacheDir !== false && !fs.existsSync(path.resolve(config.root, config.cacheDir));
  const folders = optionsOfPlugin<{ path?: string; ignore?: unknown[] }>(store, 'gatsby-source-filesystem').flatMap(
    (source) => (source.path && !source.ignore?.length ? source.path : []),
  );
  if (!isCold || folders.length === 0) return new Set();
  const found = await Promise.all(folders.map((folder) => findDocuments([folder], config).catch(() => [])));
  const inputs = [...new Map(found.flat().map((input) => [input.path, input])).values()];
  const result = inputs.length > 0 ? await engine.check(inputs).catch(() => undefined) : undefined;
  return new Set(result?.documents.flatMap(({ samples }) => samples.map(({ id }) => id)));
}

/** What this build checked ahead did not come from an earlier one. */
export function markFresh({ documents }: CheckResult, ids: Set<string>): void {
  for (const sample of documents.flatMap(({ samples }) => samples)) if (ids.has(sample.id)) sample.cached = false;
}
