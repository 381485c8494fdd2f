// A Shiki transformer that joins each `[!code ...]` comment into one token.
import type { ShikiTransformer, ThemedToken } from 'shiki';

const MARKS = String.raw`\s*(?:\[!code [^\]]*\]\s*)+`;
/** A comment that ends its line and holds nothing but notation: what leads up to it, itself, and a brace after it. */
const COMMENT = new RegExp(String.raw`(?<!\s)(\s*)((?://|/\*|<!--|(?<!\S)(?:--|#|;;?|%%?))${MARKS}(?:\*/|-->)?\s*)()$`);
const JSX_COMMENT = new RegExp(String.raw`(?<!\s)(\s*\{)(/\*${MARKS}\*/)(\}\s*)$`);

/**
 * Shiki finds a `[!code]` comment only if it is one token, and takes it for a line of its own only if that token holds
 * the indent. Grammars and themes part comments as they please, and plain text is not parted at all.
 */
export const wholeComments: ShikiTransformer = {
  // A site's transformer may split tokens too.
  enforce: 'post',
  tokens(lines) {
    return lines.map((tokens) => joinComment(tokens, this.options.lang));
  },
};

function joinComment(tokens: ThemedToken[], lang: string): ThemedToken[] {
  const text = tokens.map(({ content }) => content).join('');
  const found = text.includes('[!code') && ((/^[jt]sx$/.test(lang) && JSX_COMMENT.exec(text)) || COMMENT.exec(text));
  if (!found) return tokens;
  const [, lead = '', comment = '', brace] = found;
  const start = tokens[0]!.offset + found.index;
  const opener = start + lead.length;
  const first = tokens.findLast(({ offset }) => offset <= opener)!;
  // What starts in the middle of a token is part of a string, or of another comment.
  const isInside = first.content.slice(0, opener - first.offset).trim() !== '';
  if (isInside && (lang !== 'text' || !lead)) return tokens;

  const joined = tokens
    .filter(({ offset }) => offset < start)
    .map((token) => ({ ...token, content: token.content.slice(0, start - token.offset) }));
  let offset = start;
  for (const content of brace ? [lead, comment, brace] : [lead + comment]) {
    joined.push({ ...first, content, offset });
    offset += content.length;
  }
  return joined;
}
