// Memoizes values in memory and in Gatsby's cache.
import type { GatsbyCache } from 'gatsby';

interface CachedValue {
  digest: string;
  value: unknown;
}

const inMemory = new Map<string, CachedValue>();

/** Caches one value per name, across builds, until its digest changes. */
export async function remember<T>(
  cache: GatsbyCache,
  name: string,
  digest: string,
  make: () => Promise<T>,
): Promise<T> {
  let kept = inMemory.get(name) ?? ((await cache.get(name)) as CachedValue | undefined);
  if (kept?.digest !== digest) {
    kept = { digest, value: await make() };
    await cache.set(name, kept);
  }
  inMemory.set(name, kept);
  return kept.value as T;
}
