import { toHtml } from 'hast-util-to-html';

/** Hover data is JSON, which needs no escapes between single quotes. */
export function serialize(tree: Parameters<typeof toHtml>[0], space?: 'html' | 'svg'): string {
  return toHtml(tree, {
    space,
    quoteSmart: true,
    allowDangerousCharacters: true,
    allowDangerousHtml: true,
    characterReferences: { useNamedReferences: true },
  });
}
