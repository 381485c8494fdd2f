// The entry point of the thread that renders blocks ahead of their queries.
import { workerData } from 'node:worker_threads';
import { isShown } from '../../output/html/block/code-block.js';
import { renderBlock } from '../../output/html/document/block.js';
import type { DocumentResult } from '../../core/results.js';
import type { RenderedBlocks } from '../../output/html/types.js';
import { saveRenderedBlocks } from '../state/rendered-blocks.js';
import { openSite, renderOptions, site } from '../state/site.js';
import { readResult } from '../state/store.js';
import type { PrerenderJob } from './prerender.js';

const { root, options, basePath, defaults, documentPaths } = workerData as PrerenderJob;

await openSite(root, options, basePath, defaults);
for (const documentPath of documentPaths) {
  const result = readResult(documentPath);
  if (result) await saveRenderedBlocks(result, await renderAll(result));
}

async function renderAll({ blocks, samples }: DocumentResult): Promise<RenderedBlocks> {
  const sampleOf = new Map(samples.map((sample) => [sample.block, sample]));
  const rendered: RenderedBlocks = {};
  for (const [index, block] of blocks.entries()) {
    const sample = sampleOf.get(index) ?? null;
    if (isShown(block) && !sample?.hidden)
      rendered[index] = await renderBlock(block, sample, site().config, renderOptions());
  }
  return rendered;
}
