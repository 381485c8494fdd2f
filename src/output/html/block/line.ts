// Edits to the hast of one line, by column.
import type { Element, ElementContent, Properties } from 'hast';
import { isInvisibleOnWhitespace, TOKEN_CLASS, type ColoredToken } from '../highlight/runs.js';
import type { Mark } from '../types.js';

export function textIn(node: ElementContent): string {
  return node.type === 'element' ? node.children.map(textIn).join('') : node.type === 'text' ? node.value : '';
}

/** Shiki writes `class`, as text or a list; hast writes `className`. */
export function classesOf({ class: written, className }: Properties): string[] {
  return [written ?? [], className ?? []].flat().join(' ').split(' ').filter(Boolean);
}

export function hasClass({ properties }: Element, name: string): boolean {
  return classesOf(properties).includes(name);
}

export function addProperties(element: Element, added: Properties): void {
  const className = [...new Set([...classesOf(element.properties), ...classesOf(added)])];
  const { class: _, ...rest }: Properties = { ...element.properties, ...added };
  element.properties = { ...rest, className: className.length > 0 ? className : undefined };
}

/** Splits nodes at a column. An element that spans the column becomes two. */
function split(nodes: ElementContent[], column: number): [ElementContent[], ElementContent[]] {
  for (const [index, node] of nodes.entries()) {
    if (column <= 0) return [nodes.slice(0, index), nodes.slice(index)];
    const text = textIn(node);
    if (column < text.length) {
      const [left, right] =
        node.type === 'element'
          ? split(node.children, column).map((children) => ({ ...node, children }))
          : [text.slice(0, column), text.slice(column)].map((value) => ({ ...node, value }));
      return [
        [...nodes.slice(0, index), left!],
        [right!, ...nodes.slice(index + 1)],
      ];
    }
    column -= text.length;
  }
  return [nodes, []];
}

/** A span that does nothing but colour its text. */
function isToken(node: Element): boolean {
  if (node.tagName !== 'span') return false;
  const { class: _, className, ...others } = node.properties;
  return (
    Object.values(others).every((value) => value === undefined) &&
    node.children.every((child) => child.type === 'text') &&
    classesOf(node.properties).every((name) => TOKEN_CLASS.test(name))
  );
}

export function applyMark(parent: Element, mark: Mark): void {
  let offset = 0;
  for (const child of parent.children) {
    const end = offset + textIn(child).length;
    const holdsMark = offset <= mark.start && mark.start + mark.length <= end;
    if (holdsMark && child.type === 'element' && !isToken(child)) {
      return applyMark(child, { ...mark, start: mark.start - offset });
    }
    offset = end;
  }
  const [before, rest] = split(parent.children, mark.start);
  const [inside, after] = split(rest, mark.length);
  if (inside.length === 0) return;
  const [only] = inside;
  const element: Element =
    inside.length === 1 && only?.type === 'element' && isToken(only)
      ? { ...only }
      : { type: 'element', tagName: 'span', properties: {}, children: inside };
  element.tagName = mark.tagName ?? 'span';
  addProperties(element, mark.properties);
  parent.children = [...before, ...('data-hide' in mark.properties ? [] : [element]), ...after];
}

/** Joins tokens that look alike, and unwraps those that have no colour. */
export function compact(parent: Element): void {
  const children: ElementContent[] = [];
  const classKey = (node: Element): string => classesOf(node.properties).join(' ');
  for (const child of parent.children) {
    const previous = children.findLastIndex((node) => node.type !== 'text' || node.value.trim() !== '');
    const last = children[previous];
    if (child.type !== 'element' || !isToken(child)) {
      if (child.type === 'element') compact(child);
      children.push(child);
    } else if (classKey(child) === '' || (textIn(child).trim() === '' && isInvisibleOnWhitespace(classKey(child)))) {
      children.push(...child.children);
    } else if (
      last?.type === 'element' &&
      isToken(last) &&
      classKey(last) === classKey(child) &&
      isInvisibleOnWhitespace(classKey(child))
    ) {
      last.children = [...last.children, ...children.splice(previous + 1), ...child.children];
    } else {
      children.push(child);
    }
  }
  parent.children = children;
}

/** Takes the colours off the elements of a line, and gives them as tokens. */
export function extractColors(parent: Element, inherited = ''): ColoredToken[] {
  return parent.children.flatMap((child) => {
    if (child.type !== 'element') return { text: textIn(child), classes: inherited };
    const all = classesOf(child.properties);
    const colors = all.filter((name) => /^[CLD]\d+$/.test(name));
    child.properties = { ...child.properties, class: undefined, className: undefined };
    addProperties(child, { className: all.filter((name) => !colors.includes(name)) });
    return extractColors(child, colors.join(' ') || inherited);
  });
}
