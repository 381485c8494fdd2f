// Applies marks, notes and line numbers to the tree that Shiki made of a block.
import type { Element, ElementContent, Root } from 'hast';
import { h } from 'hastscript';
import { groupBy } from '../../../base/group-by.js';
import { toRuns } from '../highlight/runs.js';
import type { Mark, Overlay } from '../types.js';
import { addProperties, applyMark, classesOf, compact, extractColors, textIn } from './line.js';

export interface ListingLayout {
  /** The number of the first line, if lines are numbered. */
  firstLine: number | undefined;
  colors: 'spans' | 'highlights';
}

/** The line and column of an offset, from 0. */
export function positionIn(code: string, offset: number): { line: number; column: number } {
  const lines = code.slice(0, offset).split('\n');
  return { line: lines.length - 1, column: lines.at(-1)!.length };
}

function findElement(parent: Root | Element, tagName: string): Element | undefined {
  for (const child of parent.children) {
    const found = child.type === 'element' && (child.tagName === tagName ? child : findElement(child, tagName));
    if (found) return found;
  }
  return undefined;
}

/** Lays marks and notes over Shiki's tree of `code`. It runs after the transformers, which may have removed text. */
export function applyOverlay(tree: Root, code: string, overlay: Overlay, { firstLine, colors }: ListingLayout): void {
  const pre = findElement(tree, 'pre');
  const body = pre && findElement(pre, 'code');
  if (!body) return;
  const written = code.split('\n');
  const marks = marksByLine(code, overlay.marks);
  const properties = groupBy(overlay.lines, ({ line }) => line);
  const notes = overlay.notes.toSorted((a, b) => a.line - b.line);
  const children: ElementContent[] = [];
  const lines: Element[] = [];
  const addNotesBefore = (index: number, lastLine?: Element): void => {
    while (notes[0] && notes[0].line < index) {
      const { element } = notes.shift()!;
      // Without the stylesheet, only these breaks give a note a line of its own. With it, they take no room.
      if (lastLine && children.at(-1) === lastLine) element.children.unshift({ type: 'text', value: '\n' });
      element.children.push({ type: 'text', value: '\n' });
      children.push(element);
    }
  };

  for (const line of body.children.filter((child) => child.type === 'element')) {
    const index = (line.data as { line?: number } | undefined)?.line ?? -1;
    for (const each of properties.get(index) ?? []) addProperties(line, each.properties);
    if ('data-hide' in line.properties) continue;
    // Marks hold only as far as the line still reads as it was written.
    const text = textIn(line);
    let intact = 0;
    while (intact < text.length && text[intact] === written[index]?.[intact]) intact++;
    for (const mark of marks.get(index) ?? []) {
      if (mark.start < intact) applyMark(line, { ...mark, length: Math.min(mark.length, intact - mark.start) });
    }
    // A comment that was taken away leaves the space before it.
    const end = textIn(line).trimEnd().length;
    if (intact === text.length && written[index]?.includes('[!code', intact)) {
      applyMark(line, { start: end, length: text.length - end, properties: { 'data-hide': '' } });
    }
    for (const { number } of overlay.callouts.filter((callout) => callout.line === index)) {
      line.children.push(h('span.cs-callout', { 'data-number': number }));
    }
    const { 'data-prompt': prompt, ...others } = line.properties;
    if (prompt) {
      line.properties = others;
      line.children.unshift(h('span.cs-prompt', { 'data-prompt': prompt }));
    }
    // These elements tell a diff's lines apart in a feed, and to a screen reader.
    const classes = classesOf(line.properties);
    if (classes.includes('diff')) line.tagName = classes.includes('remove') ? 'del' : 'ins';
    addNotesBefore(index);
    children.push(line);
    if (index >= 0) lines.push(line);
  }
  addNotesBefore(Infinity, lines.at(-1));
  body.children = children;

  for (const [index, line] of lines.entries()) {
    // Each line holds its own break, so that a note between two lines adds none to a selection.
    if (index < lines.length - 1) line.children.push({ type: 'text', value: '\n' });
    if (firstLine !== undefined) line.properties['data-line-number'] = firstLine + index;
  }
  if (colors === 'highlights') pre.properties['data-runs'] = toRuns(lines.flatMap((line) => extractColors(line)));
  lines.forEach(compact);

  const className = classesOf(pre.properties).filter((name) => !/^(shiki|shiki-themes|light|dark)$/.test(name));
  pre.properties = { ...pre.properties, class: undefined, className: undefined };
  for (const each of [{ className }, ...overlay.pre]) addProperties(pre, each);
  if (firstLine !== undefined) pre.properties['data-digits'] = String(firstLine + lines.length - 1).length;
}

/** Marks with columns for offsets, in the order in which to apply them: the hidden last, and from the right. */
function marksByLine(code: string, marks: Mark[]): Map<number, Mark[]> {
  const hides = (mark: Mark): boolean => 'data-hide' in mark.properties;
  const ordered = [...marks.filter((mark) => !hides(mark)), ...marks.filter(hides).sort((a, b) => b.start - a.start)];
  const parts = ordered.flatMap((mark) => {
    const { line, column } = positionIn(code, mark.start);
    const texts = code.slice(mark.start, mark.start + mark.length).split('\n');
    return texts.map((text, index) => {
      const start = index === 0 ? column : text.length - text.trimStart().length;
      return { ...mark, line: line + index, start, length: index === 0 ? text.length : text.trimStart().length };
    });
  });
  return groupBy(parts, ({ line }) => line);
}

/** A remark between two lines. It is no part of the code, for selections or for search. */
export function note(kind: string, children: (ElementContent | string)[], indent?: string): Element {
  const properties = { class: `cs-note cs-${kind}`, 'data-indent': indent, 'data-pagefind-ignore': true };
  return h('span', properties, h('span', children));
}
