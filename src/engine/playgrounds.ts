import type { Cache } from '../core/cache/types.js';
import type { SampleFacts } from '../core/checks/judge.js';
import { playgroundOf, playgroundUrl } from '../core/checks/playground.js';
import type { SampleResult } from '../core/checks/types.js';
import type { Sample } from '../core/samples/types.js';

/**
 * Fills in the URLs of one document's results. They are cached, as compressing them took a tenth of a warm run.
 * `onPage` has all of the document's samples, even those that a filter leaves out.
 */
export async function addPlaygroundUrls(
  facts: SampleFacts[],
  results: SampleResult[],
  onPage: Sample[],
  cache: Cache,
): Promise<void> {
  const playgrounds = facts.map(({ sample }, index) =>
    mayHoldHiddenCode(sample, onPage) ? null : playgroundOf(sample, results[index]!),
  );
  if (!playgrounds.some(Boolean)) return;
  const { value: urls } = await cache.remember('playgrounds', playgrounds, async () => ({
    value: playgrounds.map((playground) => playground && playgroundUrl(playground)),
    reads: { files: [], directories: [] },
  }));
  results.forEach((result, index) => (result.playgroundUrl = urls[index]!));
}

/** Inference copies declarations from earlier blocks, and those that they use in turn. A link would publish them. */
function mayHoldHiddenCode({ block, inference }: Sample, onPage: Sample[]): boolean {
  if (block.hidden || !inference?.names.some(({ origin }) => origin === 'block')) return false;
  return onPage.some((other) => other.block.hidden && !other.isSkipped && other.block.index < block.index);
}
