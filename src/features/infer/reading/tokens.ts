import tokenize from 'js-tokens';
import { withoutTagSlashes } from '../../../core/samples/syntax/comments.js';

export interface Token {
  text: string;
  start: number;
  isComment: boolean;
  /** The innermost bracket that is open before it, or an empty string. */
  bracket: string;
  startsLine: boolean;
}

/** The tokens of code that need not parse, without white space. */
export function tokensOf(code: string): Token[] {
  const tokens: Token[] = [];
  const brackets: string[] = [];
  let start = 0;
  let startsLine = true;
  for (const { type, value } of tokenize(withoutTagSlashes(code))) {
    if (type === 'LineTerminatorSequence') {
      startsLine = true;
    } else if (type !== 'WhiteSpace') {
      // An apostrophe in JSX text opens a string that takes in the rest of its line, brackets too.
      const inside = type === 'StringLiteral' && !/.['"]$/.test(value) ? value.replace(/[^()[\]{}]/g, '') : [value];
      tokens.push({ text: value, start, isComment: /Comment$/.test(type), bracket: brackets.at(-1) ?? '', startsLine });
      for (const text of inside) {
        if (/^[([{]$/.test(text)) brackets.push(text);
        else if (/^[)\]}]$/.test(text)) brackets.pop();
      }
      startsLine = false;
    }
    start += value.length;
  }
  return tokens;
}
