// Blocks for a feed or an excerpt, whose readers get neither our script nor, as a rule, our stylesheet.
import type { Element, ElementContent } from 'hast';
import { fromHtml } from 'hast-util-from-html';
import { SKIP, visit } from 'unist-util-visit';
import { serialize } from '../serialize.js';
import { classesOf, hasClass, textIn } from './line.js';

const NEEDS_SCRIPT = ['cs-tools', 'cs-javascript'];

/** Takes the tools and the hover data out of each block in some HTML, and turns its notes into comments. */
export function withStaticBlocks(html: string): string {
  if (!html.includes('code-block')) return html;
  let [result, done] = ['', 0];
  visit(fromHtml(html, { fragment: true }), 'element', (node) => {
    const { start, end } = node.position ?? {};
    if (!start || !end || !hasClass(node, 'code-block')) return undefined;
    result += html.slice(done, start.offset) + serialize(makeStatic(node));
    done = end.offset!;
    return SKIP;
  });
  return result + html.slice(done);
}

function makeStatic(element: Element): Element {
  const { dataHovers, dataH, dataRuns, dataKeys, ...properties } = element.properties;
  const children = element.children.flatMap((child): ElementContent[] => {
    if (child.type !== 'element') return [child];
    const classes = classesOf(child.properties);
    if (classes.some((name) => NEEDS_SCRIPT.includes(name))) return [];
    return [classes.includes('cs-note') ? asComment(child) : makeStatic(child)];
  });
  return { ...element, properties, children };
}

function asComment(note: Element): Element {
  const content = note.children.find((child) => child.type === 'element');
  // A feed may have cut its HTML short.
  if (!content) return note;
  const isList = hasClass(note, 'cs-completions');
  const text = isList ? content.children.map(textIn).join(', ') : textIn(content);
  const value = text.replace(/^/gm, '// ');
  const children = note.children.map((child) =>
    child === content ? { ...content, children: [{ type: 'text' as const, value }] } : child,
  );
  return { ...note, children };
}
