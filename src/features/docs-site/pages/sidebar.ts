// The sidebar that a site's folders give.
import { groupBy } from '../../../base/group-by.js';
import { slugOf, titleOf, withoutExtension } from '../shared/routes.js';
import type { Page, SidebarItem } from '../shared/types.js';

/** Gives the name that all languages have for a page's group. */
export type GroupOf = (page: Page) => string | undefined;

interface Ranked {
  item: SidebarItem;
  order: number;
  /** That of its file or folder. */
  name: string;
}

const NATURAL = new Intl.Collator('en', { numeric: true });
/** What readers need first, in this order. */
const OPENING_NAMES = [/^(overview|intro(duction)?)$/i, /^install(ation)?$/i, /^(get(ting)?.?started|quick.?start)$/i];

/** A name with a number has been placed by its author. */
function rankOfName(name: string): number {
  const index = OPENING_NAMES.findIndex((pattern) => pattern.test(name));
  return /^\d/.test(name) ? -1 : index < 0 ? OPENING_NAMES.length : index;
}

function sorted(list: Ranked[]): Ranked[] {
  return list.toSorted((a, b) => {
    if (a.order !== b.order) return a.order < b.order ? -1 : 1;
    return rankOfName(a.name) - rankOfName(b.name) || NATURAL.compare(a.name, b.name);
  });
}

/** A group does not repeat its own name: a page of that name becomes its link, and a group of that name joins it. */
function groupItemOf(label: string, url: string | undefined, items: SidebarItem[]): SidebarItem {
  const namesake = items.find((item) => slugOf(item.label) === slugOf(label) && !(url && item.url));
  if (!namesake) return { label, ...(url && { url }), ...(items.length > 0 && { items }) };
  const rest = items.flatMap((item) => (item === namesake ? (item.items ?? []) : item));
  return groupItemOf(namesake.label, url ?? namesake.url, rest);
}

/**
 * A group for each folder, and for each `group` of front matter. The first page leads, then come those with an `order`,
 * then the rest by name. With the key of a `folder` that holds all the pages, it gives that folder's item.
 */
export function sidebarOf(pages: Page[], groupOf: GroupOf, folder = ''): SidebarItem[] {
  const level = (within: Page[], depth: number): Ranked[] => {
    const entries = [...groupBy(within, ({ key }) => key.split('/')[depth]).values()].map((alike) => {
      const index = alike.find(({ key }) => key.split('/').length === depth + 1);
      const below = alike.filter((page) => page !== index);
      const name = withoutExtension((index ?? below[0]!).name).split('/')[depth]!;
      const inside = below.length > 0 ? sorted(level(below, depth + 1)) : [];
      const label = index ? (index.label ?? index.title) : titleOf(name);
      const order = index?.key === '' ? -Infinity : index ? (index.order ?? Infinity) : inside[0]!.order;
      const items = inside.map(({ item }) => item);
      return { index, ranked: { item: groupItemOf(label, index?.route, items), order, name } };
    });
    return [...groupBy(entries, ({ index }) => index && groupOf(index))].flatMap(([group, members]) => {
      const inside = sorted(members.map(({ ranked }) => ranked));
      if (group === undefined) return inside;
      const translated = members.map(({ index }) => index?.group).find((each) => each && each !== group);
      const items = inside.map(({ item }) => item);
      return { ...inside[0]!, item: groupItemOf(translated ?? group, undefined, items) };
    });
  };
  const shown = pages.filter(({ hidden }) => !hidden);
  return sorted(level(shown, folder.split('/').length - 1)).map(({ item }) => item);
}

/** The pages of a sidebar in reading order. */
export function readingOrder(items: SidebarItem[]): { label: string; url: string }[] {
  return items.flatMap(({ label, url, isLink, items: inner = [] }) => [
    ...(url && !isLink ? [{ label, url }] : []),
    ...readingOrder(inner),
  ]);
}
