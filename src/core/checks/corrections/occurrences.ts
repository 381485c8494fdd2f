// How a name stands in the code, as far as changing it needs to know.
import tokenize from 'js-tokens';
import { referencesIn, statementsOf, type CodeToken } from '../../samples/syntax/statements.js';

export interface Occurrence {
  start: number;
  /** The token that follows it. */
  next: string | undefined;
  /** As in `{ name }`, where it is a key too. `{ name = 1 }` does not count, as it may be a block. */
  isShorthand: boolean;
  /** It is the first token after `{`, or after a comma within braces. */
  startsMember: boolean;
}

/** After these, a brace opens a block or a list of imports, and no object. */
const BEFORE_OTHER_BRACE = /^(\)|=>|;|\}|else|try|finally|do|import|export|type)$/;

/** The places in a file where a word is a variable or a type, and not a member or a key. */
export function occurrencesOf(word: string, { name, text }: { name: string; text: string }): Occurrence[] {
  const hasJsx = /x$|js$/.test(name);
  const jsxBraces = hasJsx ? jsxBracesIn(text) : new Set<number>();
  return statementsOf(text, hasJsx).flatMap((statement) => {
    const { tokens, keyword } = statement;
    const before = (token: CodeToken): CodeToken | undefined => tokens[tokens.indexOf(token) - 1];
    return referencesIn(statement)
      .filter((token) => token.text === word)
      .map((token) => {
        const { opener, start } = token;
        const next = tokens[tokens.indexOf(token) + 1]?.text;
        const startsMember = opener?.text === '{' && !jsxBraces.has(opener.start) && /^[{,]$/.test(before(token)!.text);
        const isInObject =
          startsMember && keyword !== 'import' && !BEFORE_OTHER_BRACE.test(before(opener)?.text ?? ';');
        return { start, next, startsMember, isShorthand: isInObject && (next === ',' || next === '}') };
      });
  });
}

function jsxBracesIn(text: string): Set<number> {
  const starts = new Set<number>();
  let start = 0;
  for (const { type, value } of tokenize(text, { jsx: true })) {
    if (type === 'JSXPunctuator' && value === '{') starts.add(start);
    start += value.length;
  }
  return starts;
}
