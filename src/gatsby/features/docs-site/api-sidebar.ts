// The symbols in an API page's sidebar. Every page carries its own copy, so long groups are cut short.
import { slug } from 'github-slugger';
import { groupBy } from '../../../base/group-by.js';
import { withoutIndex } from '../../../base/paths.js';
import { byTitle, titleOf, type SymbolNames } from '../../../features/typedoc/names.js';
import type { ApiSymbol } from '../../../features/typedoc/types.js';
import type { SidebarItem } from '../../../theme/docs/model.js';

/** How many symbols a group lists: that of the page's own symbol, and any other. */
const MAX_SYMBOLS = { own: 40, other: 12 };

/** The symbols beside a page's own, by group. The page of a project, module or namespace has those within it. */
export function symbolItemsOf(symbol: ApiSymbol, names: SymbolNames): SidebarItem[] {
  const pagesIn = (container: ApiSymbol): ApiSymbol[] =>
    names.membersOf(container).filter(({ url, aliasOf }) => !url.includes('#') && !aliasOf);
  const container = pagesIn(symbol).length > 0 ? symbol : (names.parentOf(symbol) ?? symbol);

  const groups = [...groupBy(pagesIn(container), ({ group }) => group)].map(([label, members]) => {
    if (members.some(({ importPath }) => importPath)) members.sort(byTitle);
    const items = nearestTo(symbol, members).map(itemOf);
    if (items.length < members.length) {
      items.push({ label: `All ${members.length}…`, url: `${withoutIndex(container.url)}#group:${slug(label)}` });
    }
    return { label, items };
  });
  return container.parent === null ? groups : [itemOf(container), ...groups];
}

function nearestTo(symbol: ApiSymbol, members: ApiSymbol[]): ApiSymbol[] {
  const index = members.indexOf(symbol);
  if (index < 0) return members.slice(0, MAX_SYMBOLS.other);
  const start = Math.max(0, Math.min(index - MAX_SYMBOLS.own / 2, members.length - MAX_SYMBOLS.own));
  return members.slice(start, start + MAX_SYMBOLS.own);
}

function itemOf(symbol: ApiSymbol): SidebarItem {
  return { label: titleOf(symbol), url: withoutIndex(symbol.url) };
}
