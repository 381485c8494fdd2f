import type { GatsbyCache } from 'gatsby';

interface Kept {
  digest: string;
  value: unknown;
}

const inMemory = new Map<string, Kept>();

/** Keeps one value a name, across builds, for as long as its digest is the same. */
export async function remember<T>(
  cache: GatsbyCache,
  name: string,
  digest: string,
  make: () => Promise<T>,
): Promise<T> {
  let kept = inMemory.get(name) ?? ((await cache.get(name)) as Kept | undefined);
  if (kept?.digest !== digest) {
    kept = { digest, value: await make() };
    await cache.set(name, kept);
  }
  inMemory.set(name, kept);
  return kept.value as T;
}
