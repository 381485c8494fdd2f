import type { Element, Parents } from 'hast';
import { toString } from 'hast-util-to-string';
import { visit } from 'unist-util-visit';

/** Asciidoctor lays these out with tables. */
const LAYOUT = /\b(admonitionblock|colist|hdlist)\b/;
/** In characters. */
const PHRASE = 20;
const SENTENCE = 50;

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
}
