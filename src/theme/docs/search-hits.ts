// Pagefind's results, to the lines that the search box lists.
import { searchNameOf, searchNamesOf } from './search-names.js';

export interface Hit {
  /** With the path prefix. */
  url: string;
  page: string;
  section: string | null;
  /** For an API page, the module or the project that has the symbol. */
  module?: string;
  /** Text, in which every second piece is a match. */
  excerpt: string[];
}

interface Section {
  url: string;
  title: string;
  excerpt: string;
  weighted_locations?: { balanced_score: number }[];
}

export interface PagefindResult {
  url: string;
  /** All the text of the page. */
  content: string;
  excerpt: string;
  meta: { title?: string };
  filters?: { module?: string[] };
  sub_results: Section[];
}

const MAX_SECTIONS_PER_PAGE = 3;
const OPENING_WORDS = 22;

/** A page's best sections. One that has the query as its name comes first, and a page of that name stands alone. */
export function hitsIn(result: PagefindResult, query: string): Hit[] {
  const { url, content, meta, sub_results: sections } = result;
  const { title: page = url } = meta;
  const module = result.filters?.module?.[0];
  const isNamed = (title: string): boolean => searchNamesOf(title).includes(searchNameOf(query));
  const score = ({ weighted_locations: locations = [] }: Section): number =>
    locations.reduce((sum, location) => sum + location.balanced_score, 0);
  const hitOf = (section: Section): Hit => ({
    url: section.title === page ? url : section.url,
    page,
    module,
    section: section.title === page ? null : section.title,
    excerpt: withoutTitle(piecesOf(section.excerpt), section.title),
  });

  const [text = ''] = withoutTitle([content], page);
  const opening: Hit = { url, page, module, section: null, excerpt: [text.split(/\s+/, OPENING_WORDS).join(' ')] };
  if (isNamed(page)) return [opening];
  const best = sections
    .toSorted((a, b) => Number(isNamed(b.title)) - Number(isNamed(a.title)) || score(b) - score(a))
    .map(hitOf)
    // A heading with no text of its own is a hit only for the reader who named it.
    .filter(({ section, excerpt }) => excerpt.join('') !== '' || (section !== null && isNamed(section)))
    .map((hit) => (hit.excerpt.join('') === '' ? { ...hit, excerpt: opening.excerpt } : hit));
  const hits = best.length === 0 ? [opening] : best;
  return hits
    .filter((hit, at) => hits.findIndex((each) => each.url === hit.url) === at)
    .slice(0, MAX_SECTIONS_PER_PAGE);
}

/** Where no word starts as the query does, Pagefind falls back to a word that the query starts with, such as `z`. */
export function isStray({ excerpt, meta }: PagefindResult, query: string): boolean {
  const plain = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
  const terms = plain(query).match(/[\p{L}\p{N}]+/gu) ?? [];
  const matches = piecesOf(excerpt).filter((_, index) => index % 2 === 1);
  const found = plain([meta.title, ...matches].join(' '));
  // In other scripts, one character may be a word.
  return terms.length > 0 && terms.every((term) => /^[a-z\d]+$/.test(term) && !found.includes(term.slice(0, 2)));
}

function piecesOf(excerpt: string): string[] {
  return excerpt
    .split(/<\/?mark>/)
    .map((piece) => piece.replace(/&(lt|gt);/g, (_, name) => (name === 'lt' ? '<' : '>')));
}

/** The text of a section starts with its heading, to which Pagefind adds a full stop. The hit shows that already. */
function withoutTitle(pieces: string[], title: string): string[] {
  const text = pieces.join('');
  const end = text.startsWith(title) && /^(\.|(?<=))(\s+|$)/.exec(text.slice(title.length));
  if (!end) return pieces;
  let surplus = title.length + end[0].length;
  return pieces.map((piece) => {
    const kept = piece.slice(Math.max(0, surplus));
    surplus -= piece.length;
    return kept;
  });
}
