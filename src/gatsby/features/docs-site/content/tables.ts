import type { Element, Parents } from 'hast';
import { toString } from 'hast-util-to-string';
import { visit } from 'unist-util-visit';

/** Asciidoctor lays these out with tables. */
const LAYOUT = /\b(admonitionblock|colist|hdlist)\b/;
/** In characters. */
const PHRASE = 20;
const SENTENCE = 50;
/** About what a phone shows of a row. */
const PHONE_WIDTH = 48;
const COLUMN_GAP = 3;

/** A browser shrinks each column to its longest word before it scrolls a table, so the styles are told what needs more. */
export function finishTable(table: Element, parent: Parents): void {
  if (parent.type === 'element' && LAYOUT.test(String(parent.properties.className))) return;
  // A wide table scrolls, which takes a tab stop.
  table.properties.tabIndex = 0;
  visit(table, 'element', (node) => {
    if (node.tagName !== 'td' && node.tagName !== 'code') return;
    const text = toString(node).trim();
    if (node.tagName === 'td' && text.length > PHRASE) {
      node.properties.dataLength = text.length > SENTENCE ? 'sentence' : 'phrase';
    } else if (text.split(/\s/).some((word) => word.length > PHRASE)) {
      node.properties.dataLong = '';
    }
  });
  markForStacking(table);
}

const childrenOf = (parent: Element, pattern: RegExp): Element[] =>
  parent.children.filter((child) => child.type === 'element').filter(({ tagName }) => pattern.test(tagName));

/**
 * Text that wraps beyond a phone's edge makes tall rows that look blank. There the styles show such a table a row at a
 * time, each cell under the name of its column. A grid of short values still scrolls.
 */
function markForStacking(table: Element): void {
  const [head = [], ...rows] = childrenOf(table, /^t(head|body|foot)$/)
    .flatMap((section) => childrenOf(section, /^tr$/))
    .map((row) => childrenOf(row, /^t[hd]$/));
  const isPlain = head.every(({ tagName }) => tagName === 'th') && rows.every((row) => row.length === head.length);
  if (!isPlain || !rows.flat().some(({ properties }) => properties.dataLength)) return;

  const texts = [head, ...rows].map((row) => row.map((cell) => toString(cell).trim()));
  // A column is no narrower than its longest word, or than a phrase if it wraps.
  const widthOf = (text: string): number =>
    Math.max(Math.min(text.length, PHRASE), ...text.split(/\s+/).map(({ length }) => length));
  const widths = head.map((_, column) => Math.max(...texts.map((row) => widthOf(row[column]!))));
  if (widths.reduce((sum, width) => sum + width + COLUMN_GAP, 0) <= PHONE_WIDTH) return;

  table.properties.dataStacks = '';
  for (const row of rows) for (const [column, cell] of row.entries()) cell.properties.dataColumn = texts[0]![column];
}
