import { groupBy } from '../../../base/group-by.js';
import { titleOf } from '../shared/routes.js';
import type { Page, SidebarItem } from '../shared/types.js';

interface Ranked {
  item: SidebarItem;
  order: number;
  name: string;
}

const NATURAL = new Intl.Collator('en', { numeric: true });

/**
 * A group for each folder, and for each `group` of front matter. The first page leads, then come those with an `order`,
 * then the rest by name. `groupOf` gives the name that all languages have for a page's group.
 */
export function sidebarOf(pages: Page[], groupOf: (page: Page) => string | undefined): SidebarItem[] {
  const rank = (page: Page): Ranked => ({
    item: { label: page.label ?? page.title, url: page.route },
    order: page.key === '' ? -Infinity : (page.order ?? Infinity),
    name: page.name,
  });
  const sorted = (list: Ranked[]): Ranked[] =>
    list.toSorted((a, b) => (a.order === b.order ? NATURAL.compare(a.name, b.name) : a.order < b.order ? -1 : 1));
  const gather = (label: string, inside: Ranked[], index?: Page): Ranked => {
    const [first] = sorted(inside);
    const item = { label, ...(index && { url: index.route }), items: sorted(inside).map((each) => each.item) };
    return { item, order: index?.order ?? (index ? Infinity : first!.order), name: index?.name ?? first!.name };
  };

  const level = (within: Page[], depth: number): Ranked[] => {
    const entries = [...groupBy(within, ({ key }) => key.split('/')[depth]).values()].map((alike) => {
      const index = alike.find(({ key }) => key.split('/').length === depth + 1);
      const below = alike.filter((page) => page !== index);
      if (below.length === 0) return { index, ranked: rank(index!) };
      const label = index ? rank(index).item.label : titleOf(below[0]!.name.split('/')[depth]!);
      return { index, ranked: gather(label, level(below, depth + 1), index) };
    });
    return [...groupBy(entries, ({ index }) => index && groupOf(index))].flatMap(([name, members]) => {
      const inside = members.map(({ ranked }) => ranked);
      const translated = members.map(({ index }) => index?.group).find((each) => each && each !== name);
      return name === undefined ? inside : gather(translated ?? name, inside);
    });
  };
  return sorted(
    level(
      pages.filter(({ hidden }) => !hidden),
      0,
    ),
  ).map(({ item }) => item);
}

/** The pages of a sidebar in reading order. */
export function readingOrder(items: SidebarItem[]): { label: string; url: string }[] {
  return items.flatMap(({ label, url, items: inner = [] }) => [
    ...(url ? [{ label, url }] : []),
    ...readingOrder(inner),
  ]);
}
