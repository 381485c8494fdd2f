// gatsby-transformer-remark renders its pages in queries, which a build runs after webpack. Webpack keeps one core busy,
// so a thread highlights the blocks on another meanwhile.
import os from 'node:os';
import { Worker } from 'node:worker_threads';
import type { NodePluginArgs } from 'gatsby';
import { distPath } from '../../base/paths.js';
import type { Options } from '../../config/schema.js';
import type { Document } from '../../core/documents/types.js';
import { buildRecord, type BuildRecord } from '../state/build-record.js';
import { optionsOfPlugin } from '../state/internals.js';
import { dependsOnlyOnResult, removeSavedBlocks } from '../state/rendered-blocks.js';
import { site } from '../state/site.js';
import { settingsDigest } from '../state/store.js';

export interface PrerenderJob extends BuildRecord {
  options: Options;
  documentPaths: string[];
}

const workers: Worker[] = [];

/** It does not wait. A query renders by itself what the thread has not reached, and meets any error again. */
export function startPrerendering({ store }: NodePluginArgs, documents: Document[]): void {
  const { config, isDevelop } = site();
  const isUseful =
    !isDevelop &&
    config.render !== false &&
    dependsOnlyOnResult() &&
    os.availableParallelism() > 1 &&
    optionsOfPlugin(store, 'gatsby-transformer-remark').length > 0;
  const documentPaths = documents.filter(({ format }) => format === 'markdown').map(({ path }) => path);
  if (!isUseful || documentPaths.length === 0) return;
  const { options, ...build } = buildRecord(settingsDigest());
  // Options that hold a function cannot be passed to a thread.
  if (!options) return;
  const workerData: PrerenderJob = { ...build, options, documentPaths };
  const worker = new Worker(distPath('gatsby/prerender/worker.js'), { workerData, execArgv: [] });
  worker.on('error', () => {}).unref();
  workers.push(worker);
}

export async function stopPrerendering(): Promise<void> {
  await Promise.all(workers.splice(0).map((worker) => worker.terminate()));
  removeSavedBlocks();
}
