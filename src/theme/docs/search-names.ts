// What the index and the search box agree on, to find a page or a section by its exact name.

/** `useQuery()`, `<UseQuery />` and `usequery` are one name. */
export function searchNameOf(text: string): string {
  return text
    .trim()
    .replace(/^<(\S+?)\s*\/?>$/, '$1')
    .replace(/^(\S+?)(<.*>)?(\(.*\))?$/, '$1')
    .replace(/\s+/g, ' ')
    .toLowerCase();
}

/** The names that a title answers to. `client.fetch` is also found as `fetch`. */
export function searchNamesOf(title: string): string[] {
  const name = searchNameOf(title);
  return [name, ...(/^\S+\.([\w$]+)$/.exec(name)?.slice(1) ?? [])].filter(Boolean);
}
