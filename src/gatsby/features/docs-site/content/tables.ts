import type { Element, Parents } from 'hast';
import { toString } from 'hast-util-to-string';
import { visit } from 'unist-util-visit';

/** Asciidoctor lays these out with tables. */
const LAYOUT = /\b(admonitionblock|colist|hdlist)\b/;
/** In characters. */
const PHRASE = 20;
const SENTENCE = 50;
/** About what a phone shows of a row. */
const PHONE_WIDTH = 41;
const COLUMN_GAP = 3;
/** The least widths that prose.css gives such cells, gap included. */
const MIN_WIDTHS: Record<string, number> = { phrase: 18, sentence: 26 };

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
    } else if (longestWordIn(text) > PHRASE) {
      node.properties.dataLong = '';
    }
  });
  markForStacking(table);
}

const longestWordIn = (text: string): number => Math.max(...text.split(/\s+/).map(({ length }) => length));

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

  const widths = head.map((_, column) => Math.max(...[head, ...rows].map((row) => leastWidthOf(row[column]!))));
  if (widths.reduce((sum, width) => sum + width, 0) <= PHONE_WIDTH) return;

  table.properties.dataStacks = '';
  const names = head.map((cell) => toString(cell).trim());
  for (const row of rows) for (const [column, cell] of row.entries()) cell.properties.dataColumn = names[column];
}

/** A short text should stay on one line, and a longer one wraps between words. */
function leastWidthOf(cell: Element): number {
  const text = toString(cell).trim();
  const unbroken = text.length > PHRASE ? longestWordIn(text) : text.length;
  return Math.max(unbroken + COLUMN_GAP, MIN_WIDTHS[String(cell.properties.dataLength)] ?? 0);
}
