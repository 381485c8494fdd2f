import { toHtml, type Options } from 'hast-util-to-html';

/** Hover data is JSON, which needs no escapes between single quotes. */
export const HTML_OPTIONS: Options = {
  quoteSmart: true,
  allowDangerousCharacters: true,
  allowDangerousHtml: true,
  characterReferences: { useNamedReferences: true },
};

export function serialize(tree: Parameters<typeof toHtml>[0], space?: 'html' | 'svg'): string {
  return toHtml(tree, { ...HTML_OPTIONS, space });
}
