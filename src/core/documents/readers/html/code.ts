import { decodeHTML } from 'entities/decode';
import type { Element, ElementContent } from 'hast';
import { placeOf, type slicer } from '../../lines.js';
import type { Line } from '../../types.js';

const PIECE = /\n|&#?\w+;?|[^\n&]+|&/g;

/** The code of a `<pre>`. Entities and tags make it narrower than its source, so each line keeps where its pieces are. */
export function codeLinesOf(pre: Element, text: string, between: ReturnType<typeof slicer>): Line[] {
  const lines: Line[] = [];
  let open: Line | undefined;

  const add = (piece: string, offset: number): void => {
    const place = placeOf(between(offset, offset)[0]!);
    if (!open) lines.push((open = { ...place, text: '' }));
    if (piece === '\n') return void (open = undefined);
    if (place.line === open.line && place.column !== placeOf(open, open.text.length).column) {
      (open.shifts ??= []).push([open.text.length, place.column]);
    }
    open.text += piece.replace(/[\r\n]/g, ' ').replaceAll('\u00a0', ' ');
  };
  const visit = (node: ElementContent): void => {
    const [start = 0, end = 0] = [node.position?.start.offset, node.position?.end.offset];
    if (node.type === 'text') {
      for (const { 0: piece, index } of text.slice(start, end).matchAll(PIECE)) add(decodeHTML(piece), start + index);
    } else if (node.type === 'element') {
      if (node.tagName === 'br') add('\n', start);
      node.children.forEach(visit);
    }
  };
  pre.children.forEach(visit);

  const hasText = (line: Line): boolean => line.text.trim() !== '';
  return lines.slice(Math.max(0, lines.findIndex(hasText)), lines.findLastIndex(hasText) + 1);
}
