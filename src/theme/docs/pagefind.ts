// Queries the search index that the build wrote. Pagefind's script loads on the first search.
import { withPrefix } from 'gatsby';

export interface Hit {
  /** With the path prefix. */
  url: string;
  page: string;
  section: string | null;
  /** Text, in which every second piece is a match. */
  excerpt: string[];
}

interface PagefindResult {
  url: string;
  excerpt: string;
  meta: { title?: string };
  sub_results: { url: string; title: string; excerpt: string; weighted_locations: { balanced_score: number }[] }[];
}

interface Pagefind {
  options(options: object): Promise<void>;
  destroy(): Promise<void>;
  search(query: string, options?: object): Promise<{ results: { id: string; data(): Promise<PagefindResult> }[] }>;
}

const MAX_SECTIONS_PER_PAGE = 3;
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
  // Short pages rank high, which would bury `Actor` under `ActorArgs` and `isActor`.
  const named = await pagefind.search(query, { filters: { name: query.trim().toLowerCase() } });
  const all = await pagefind.search(query);
  const results = [...named.results, ...all.results.filter(({ id }) => !named.results.some((each) => each.id === id))];
  const found = await Promise.all(results.slice(0, pages).map((result) => result.data()));
  return { hits: found.flatMap(hitsIn), total: results.length };
}

function hitsIn({ url, excerpt, meta: { title: page = url }, sub_results: sections }: PagefindResult): Hit[] {
  const score = (section: PagefindResult['sub_results'][number]): number =>
    section.weighted_locations.reduce((sum, location) => sum + location.balanced_score, 0);
  const best = [...sections].sort((a, b) => score(b) - score(a)).slice(0, MAX_SECTIONS_PER_PAGE);
  return (best.length > 0 ? best : [{ url, title: page, excerpt }]).map((section) => ({
    url: section.title === page ? url : section.url,
    page,
    section: section.title === page ? null : section.title,
    excerpt: section.excerpt
      .split(/<\/?mark>/)
      .map((piece) => piece.replace(/&(lt|gt);/g, (_, name) => (name === 'lt' ? '<' : '>'))),
  }));
}
