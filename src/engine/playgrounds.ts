import type { Cache } from '../core/cache/types.js';
import type { SampleFacts } from '../core/checks/judge.js';
import { playgroundOf, playgroundUrl } from '../core/checks/playground.js';
import type { SampleResult } from '../core/checks/types.js';

/** Fills in the URLs of one document's results. They are cached, as compressing them took a tenth of a warm run. */
export async function addPlaygroundUrls(facts: SampleFacts[], results: SampleResult[], cache: Cache): Promise<void> {
  const playgrounds = facts.map(({ sample }, index) => playgroundOf(sample, results[index]!));
  if (!playgrounds.some(Boolean)) return;
  const { value: urls } = await cache.remember('playgrounds', playgrounds, async () => ({
    value: playgrounds.map((playground) => playground && playgroundUrl(playground)),
    reads: { files: [], directories: [] },
  }));
  results.forEach((result, index) => (result.playgroundUrl = urls[index]!));
}
