/**
 * Whether a text of front matter is HTML, as VitePress and Starlight allow. It needs an end tag, an element that has
 * none, or an entity, so that `Promise<T>` stays text.
 */
export function isMarkup(text: string): boolean {
  return /<\/[a-z][\w-]*\s*>|<(br|img|wbr)\b[^<>]*>|&(\w+|#\d+);/i.test(text);
}
