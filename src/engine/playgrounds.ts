import type { Cache } from '../core/cache/types.js';
import { playgroundOf, playgroundUrl } from '../core/checks/playground.js';
import type { Sample } from '../core/samples/types.js';
import type { JudgedPage } from './pages.js';

/** Fills in the URLs of one document's results. They are cached, as compressing them took a tenth of a warm run. */
export async function addPlaygroundUrls({ verdicts, samples }: JudgedPage, cache: Cache): Promise<void> {
  const playgrounds = verdicts.map(({ facts: { sample }, result }) =>
    mayHoldHiddenCode(sample, samples) ? null : playgroundOf(sample, result),
  );
  if (!playgrounds.some(Boolean)) return;
  const { value: urls } = await cache.remember('playgrounds', playgrounds, async () => ({
    value: playgrounds.map((playground) => playground && playgroundUrl(playground)),
    reads: { files: [], directories: [] },
  }));
  verdicts.forEach(({ result }, index) => (result.playgroundUrl = urls[index]!));
}

/** A copied declaration brings those that it uses, which may be in any block above. A link would publish them. */
function mayHoldHiddenCode({ block, rewrite }: Sample, onPage: Sample[]): boolean {
  if (block.hidden || !rewrite?.copiesEarlierBlocks) return false;
  return onPage.some((other) => other.block.hidden && !other.isSkipped && other.block.index < block.index);
}
