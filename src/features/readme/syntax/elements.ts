// The tags of components, `%TYPE` and types.xml. They are neither XML nor HTML: attributes need no value, any tag may
// close itself, and what is inside is Markdown, to be kept as written.
import { decodeHTMLStrict } from 'entities';
import type { Place } from '../../../base/problem.js';
import { directiveError } from '../../embeds/shared/workspace.js';

export interface Element {
  name: string;
  attributes: Record<string, string | true>;
  content: string;
  start: number;
  end: number;
}

const TAG_NAME = /[A-Za-z][\w-]*/.source;
const ATTRIBUTE_VALUE = /"[^"]*"|'[^']*'|[^\s"'<>]+?/.source;
const SPACED_ATTRIBUTE = String.raw`\s+[\w:.-]+(?:\s*=\s*(?:${ATTRIBUTE_VALUE}))?`;
/** An opening tag. The groups are its name, its attributes, and the slash if it closes itself. */
const OPENING = new RegExp(String.raw`<(${TAG_NAME})((?:${SPACED_ATTRIBUTE})*)\s*(\/?)>`, 'y');
const ATTRIBUTE = /([\w:.-]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+)))?/g;
/** Only a fence runs over lines, so that a stray backtick hides no tag. */
const CODE = '(?<fence>`{3,})(?!`)[^]*?\\k<fence>|(?<ticks>`+)(?!`).*?\\k<ticks>|<!--[^]*?-->';

export function elementAt(text: string, start: number, place: Place): Element {
  const openingAt = (index: number): RegExpExecArray | null => Object.assign(OPENING, { lastIndex: index }).exec(text);
  const [opening, name = '', written = '', closesItself] = openingAt(start) ?? [];
  if (!opening) {
    throw directiveError(
      place,
      `The tag ${text.slice(start, start + 60).split('\n')[0]} is malformed. Write it as <name key="value">.`,
    );
  }
  const attributes = Object.fromEntries(
    Array.from(written.matchAll(ATTRIBUTE), ([, key, double, single, bare]) => {
      const value = double ?? single ?? bare;
      return [key!, value === undefined ? true : decodeHTMLStrict(value)] as const;
    }),
  );
  const from = start + opening.length;
  if (closesItself) return { name, attributes, content: '', start, end: from };
  const tags = Object.assign(new RegExp(`${CODE}|</${name}\\s*>|<${name}(?=[\\s>])`, 'g'), { lastIndex: from });
  let depth = 1;
  for (const { 0: tag, index } of text.matchAll(tags)) {
    if (tag === `<${name}` && openingAt(index)?.[3] === '') depth++;
    if (tag.startsWith('</') && --depth === 0)
      return { name, attributes, content: text.slice(from, index), start, end: index + tag.length };
  }
  throw directiveError(place, `<${name}> is never closed. End it with </${name}>, or write <${name} />.`);
}

/** The outermost elements of these names. */
export function elementsIn(text: string, names: string[], place: Place): Element[] {
  const starts = new RegExp(`${CODE}|<(?<name>${names.join('|')})(?=[\\s/>])`, 'g');
  const found: Element[] = [];
  for (let match = starts.exec(text); match; match = starts.exec(text)) {
    if (!match.groups?.name) continue;
    found.push(elementAt(text, match.index, place));
    starts.lastIndex = found.at(-1)!.end;
  }
  return found;
}

export function attributeOf({ attributes }: Element, key: string): string | undefined {
  const value = attributes[key];
  return typeof value === 'string' ? value : undefined;
}
