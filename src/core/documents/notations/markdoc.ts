// Markdoc's tags in a fence's code, such as `{% mark %}`.
import { placeOf } from '../lines.js';
import { MARKDOC_TAG } from '../markdoc-info.js';
import type { Block, Line, MarkedLine } from '../types.js';
import { findPlaceholders, type Placeholder } from './placeholders.js';

/** A variable, a function's result, a branch, a partial or a self-closing tag: only the site knows what it gives. */
const GIVES_CODE = /^\{%-?\s*(?:\$|\w+\(|(?:if|else|unless|for|partial|include\w*)\b)|\/\s*%\}$/;

function tagsIn(lines: Line[], { attributes }: Pick<Block, 'attributes'>): Placeholder[] {
  return attributes.process === 'false' ? [] : findPlaceholders(lines, MARKDOC_TAG);
}

export function findUnreadMarkdocTag(lines: Line[], block: Pick<Block, 'attributes'>): Placeholder | undefined {
  return tagsIn(lines, block).find(({ text }) => GIVES_CODE.test(text));
}

/** Takes out the tags that only wrap code. A block that has others is left as it is. */
export function readMarkdocTags<T extends MarkedLine>(lines: T[], block: Pick<Block, 'attributes'>): T[] {
  const tags = tagsIn(lines, block);
  if (tags.length === 0 || tags.some(({ text }) => GIVES_CODE.test(text))) return lines;
  return lines.map((line, index) => {
    const own = tags.filter((tag) => tag.line === index);
    if (own.length === 0) return line;
    let [text, done] = ['', 0];
    const shifts: Line['shifts'] = [];
    for (const tag of own) {
      text += line.text.slice(done, tag.start);
      done = tag.start + tag.text.length;
      shifts.push([text.length, placeOf(line, done).column]);
    }
    text += line.text.slice(done);
    return { ...line, text, shifts, isAltered: true, ...(text.trim() === '' && { isNotation: true }) };
  });
}
