// Turns Asciidoctor's HTML for a `[tabs]` block into tabs.
import type { Element, Parents } from 'hast';
import { fromHtml } from 'hast-util-from-html';
import { toString } from 'hast-util-to-string';
import { hasClass } from '../block/line.js';
import { serialize } from '../serialize.js';
import { tabsElement, type Tab } from './markup.js';

const elementsIn = (parent: Parents | undefined): Element[] =>
  [...(parent?.children ?? [])].filter((child) => child.type === 'element');

/** The block holds a description list, whose terms are the labels, or else listings alone. Any other stays as it is. */
export function tabsFromAsciidoc(html: string): string {
  const [block] = elementsIn(fromHtml(html, { fragment: true }));
  const parts = elementsIn(block);
  const inside = elementsIn(parts.find((part) => hasClass(part, 'content')));
  const isCodeGroup = inside.every((each) => hasClass(each, 'code-block'));
  const isList = inside.length === 1 && hasClass(inside[0]!, 'dlist');
  const tabs = isCodeGroup ? inside.map(tabOfListing) : isList ? tabsOfList(elementsIn(inside[0]).at(-1)) : [];
  if (tabs.length === 0) return html;

  const group = tabsElement(tabs, isCodeGroup);
  group.properties.id = block!.properties.id;
  return serialize([...parts.filter((part) => hasClass(part, 'title')), group]);
}

function tabOfListing(figure: Element): Tab {
  const caption = elementsIn(figure).find(({ tagName }) => tagName === 'figcaption');
  return { label: caption ? toString(caption) : String(figure.properties.dataLang || 'text'), content: [figure] };
}

/** Terms that follow one another share a description. */
function tabsOfList(list: Element | undefined): Tab[] {
  return elementsIn(list).flatMap((term, index, all) => {
    if (term.tagName !== 'dt') return [];
    const description = all.slice(index).find(({ tagName }) => tagName === 'dd');
    return { label: toString(term), content: description?.children ?? [] };
  });
}
