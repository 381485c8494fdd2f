// Queries the search index that the build wrote. Pagefind's script loads on the first search.
import { withPrefix } from 'gatsby';
import { hitsIn, isStray, type Hit, type PagefindResult } from './search-hits.js';
import { searchNameOf } from './search-names.js';

export type { Hit };

interface Pagefind {
  options(options: object): Promise<void>;
  destroy(): Promise<void>;
  search(query: string, options?: object): Promise<{ results: { id: string; data(): Promise<PagefindResult> }[] }>;
}

const loaded = new Map<string, Promise<Pagefind>>();

function load(folder: string): Promise<Pagefind> {
  if (!loaded.has(folder)) {
    const basePath = withPrefix(folder);
    const loading = (import(/* webpackIgnore: true */ `${basePath}pagefind.js`) as Promise<Pagefind>).then(
      async (pagefind) => {
        await pagefind.options({ basePath, baseUrl: withPrefix('/'), excerptLength: 22 });
        return pagefind;
      },
    );
    loading.catch(() => loaded.delete(folder));
    loaded.set(folder, loading);
  }
  return loaded.get(folder)!;
}

/** In `gatsby develop` the index changes under a page that stays open. */
export async function forgetIndex(folder: string): Promise<void> {
  const loading = loaded.get(folder);
  loaded.delete(folder);
  await (await loading)?.destroy();
}

/** The best sections of the first few pages, and how many pages match. */
export async function search(folder: string, query: string, pages: number): Promise<{ hits: Hit[]; total: number }> {
  const pagefind = await load(folder);
  const name = searchNameOf(query);
  // Short pages rank high, which would bury `Actor` under `ActorArgs` and `isActor`.
  const byTitle = await pagefind.search(query, { filters: { name } });
  const byHeading = await pagefind.search(query, { filters: { heading: name } });
  const all = await pagefind.search(query);
  const results = [
    ...new Map([byTitle, byHeading, all].flatMap((each) => each.results).map((each) => [each.id, each])).values(),
  ];
  const found = await Promise.all(results.slice(0, pages).map((result) => result.data()));
  if (found.every((result) => isStray(result, query))) return { hits: [], total: 0 };
  // Of `atom` and `Atom`, the one that was typed comes first.
  const isTyped = ({ meta }: PagefindResult): number => Number(meta.title?.split('.').at(-1) === query.trim());
  const hits = found.toSorted((a, b) => isTyped(b) - isTyped(a)).flatMap((result) => hitsIn(result, query));
  return { hits, total: results.length };
}
