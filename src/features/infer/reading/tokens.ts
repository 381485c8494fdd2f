import tokenize from 'js-tokens';
import { withoutTagSlashes } from '../../../core/samples/syntax/comments.js';

export interface Token {
  text: string;
  start: number;
  isComment: boolean;
  /** The innermost bracket that is open before it, or an empty string. */
  bracket: string;
  /** All the brackets that are open before it, outermost first. */
  openBrackets: string;
  startsLine: boolean;
}

/** The tokens of code that need not parse, without white space. */
export function tokensOf(code: string): Token[] {
  const tokens: Token[] = [];
  let openBrackets = '';
  let start = 0;
  let startsLine = true;
  for (const { type, value } of tokenize(withoutTagSlashes(code))) {
    if (type === 'LineTerminatorSequence') {
      startsLine = true;
    } else if (type !== 'WhiteSpace') {
      // An apostrophe in JSX text opens a string that takes in the rest of its line, brackets too.
      const inside = type === 'StringLiteral' && !/.['"]$/.test(value) ? value.replace(/[^()[\]{}]/g, '') : [value];
      const isComment = type.endsWith('Comment');
      tokens.push({ text: value, start, isComment, bracket: openBrackets.slice(-1), openBrackets, startsLine });
      for (const text of inside) {
        if (/^[([{]$/.test(text)) openBrackets += text;
        else if (/^[)\]}]$/.test(text)) openBrackets = openBrackets.slice(0, -1);
      }
      startsLine = false;
    }
    start += value.length;
  }
  return tokens;
}

/** The tokens that are no comments. */
export function codeTokensOf(code: string): Token[] {
  return tokensOf(code).filter(({ isComment }) => !isComment);
}
