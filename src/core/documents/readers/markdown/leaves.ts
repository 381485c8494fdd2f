// The blocks of a Markdown document, as micromark's tokens give them.

/** Lines and columns count from 1. */
export interface Point {
  line: number;
  column: number;
  offset: number;
}

export interface Token {
  /** One of micromark's token types. */
  type: string;
  start: Point;
  end: Point;
  /** For a line of code: the columns that are left of a tab which a list or a quote has partly used. */
  padding?: number;
}

/** A block that holds no other, with the tokens inside it. */
export interface Leaf {
  token: Token;
  parts: Token[];
}

/** Whether a fence or an HTML block reaches the last line unclosed, and so might go on in what follows. */
export function endsInOpenBlock(leaves: Leaf[], lineCount: number): boolean {
  const last = leaves.at(-1);
  if (last?.token.type === 'htmlFlow') return last.token.end.line === lineCount;
  return last?.token.type === 'codeFenced' && last.parts.filter(({ type }) => type === 'codeFencedFence').length < 2;
}
