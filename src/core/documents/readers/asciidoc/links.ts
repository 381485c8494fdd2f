import { anyOf } from '../../../../base/patterns.js';
import { placeOf } from '../../lines.js';
import { findMentions, mayMention } from '../../mentions.js';
import type { Line, LinkMention } from '../../types.js';

/** Inline code and passthroughs. */
const LITERAL = anyOf(
  {
    doubleBackticks: /``[^]*?``/,
    backticks: /`[^`]*`/,
    triplePlus: /\+\+\+[^]*?\+\+\+/,
    doublePlus: /\+\+[^]*?\+\+/,
    singlePlus: /(?<![\w+])\+(?=\S)[^+]*\+(?!\w)/,
    passMacro: /pass:[a-z,]*\[[^\]]*\]+/,
  },
  'g',
);

/** The ids that a document refers to. */
export function referencesIn(lines: Line[]): Set<string> {
  const pattern = /(?:<<|xref:|link:#)(?:[^\s#,>[]*#)?([^\s#,>[]+)/g;
  return new Set(lines.flatMap(({ text }) => Array.from(text.matchAll(pattern), (found) => found[1]!)));
}

/**
 * The symbol links in a line of prose. A plain `[[name]]` keeps its meaning as an anchor when it is alone on its line,
 * touches the text that it marks, or is referred to in the document.
 */
export function linksIn(line: Line, references: Set<string>): LinkMention[] {
  if (!mayMention(line.text)) return [];
  const text = line.text.replace(LITERAL, (literal) => '`'.repeat(literal.length));
  return findMentions(text).flatMap(({ start, length, target, label }) => {
    const after = text.slice(start + length);
    const couldBeAnchor = text[start] === '[' && label === null && /^[\p{L}_:][\p{L}\p{N}_:.-]*$/u.test(target);
    const isAnchor =
      text.trim().length === length || /^(?!s\b)[*_]*[\p{L}\p{N}`]/u.test(after) || references.has(target);
    if (text[start - 1] === '\\' || (couldBeAnchor && isAnchor)) return [];
    const written = findMentions(line.text.slice(start, start + length))[0];
    return { ...placeOf(line, start), target, label: written?.label ?? label, endColumn: line.column + start + length };
  });
}
