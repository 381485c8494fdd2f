import type { Element, ElementContent } from 'hast';
import { toHtml } from 'hast-util-to-html';
import { TOKEN_CLASS } from '../highlight/runs.js';
import { HTML_OPTIONS, serialize } from '../serialize.js';
import { classesOf, hasClass } from './line.js';

const UNQUOTED = { ...HTML_OPTIONS, preferUnquoted: true };

/** A block's HTML, without the quotes that its tokens do not need, or the escapes that its link does not. */
export function serializeBlock(figure: Element): string {
  return serialize(shortened(figure));
}

function shortened(node: ElementContent): ElementContent {
  if (node.type !== 'element') return node;
  const raw = (value: string): ElementContent => ({ type: 'raw', value });
  // In an attribute, `&name=` is never read as a character reference.
  if (hasClass(node, 'cs-playground')) return raw(serialize(node).replace(/&amp;(?=[a-z]+=)/gi, '&'));
  if (!hasClass(node, 'line')) return { ...node, children: node.children.map(shortened) };
  const children = node.children.map((child) => (isToken(child) ? raw(toHtml(child, UNQUOTED)) : child));
  return { ...node, children };
}

/** A span with a colour, the number of a hover, or both. */
function isToken(node: ElementContent): boolean {
  if (node.type !== 'element' || node.tagName !== 'span') return false;
  const hasText = node.children.every(({ type }) => type === 'text');
  return hasText && classesOf(node.properties).every((name) => TOKEN_CLASS.test(name));
}
