// The small edits that may repair a syntax error. None adds or removes a line.
import { distance } from 'fastest-levenshtein';
import { codeTokensOf, type Token } from './tokens.js';

export interface Edit {
  /** All the code, with the edit made. */
  text: string;
  /** It changes no name and no value. */
  isPunctuation: boolean;
}

const COMMON_MARKS = [',', ')', '}', ']'];
const OTHER_MARKS = [':', ';', '=', '=>', '(', '{', '[', '>', '.', '})', '}}', '))', '`'];
const KEYWORDS = ['import', 'export', 'function', 'class', 'interface', 'return', 'const', 'async', 'await'];

/** The likeliest come first, since the first that parses is taken for what the author meant. */
export function* editsAt(code: string, at: number): Generator<Edit> {
  const edit = (start: number, end: number, text: string, isPunctuation = true): Edit => ({
    text: code.slice(0, start) + text + code.slice(end),
    isPunctuation,
  });
  const endOf = ({ start, text }: Token): number => start + text.length;
  const isMark = ({ text }: Token): boolean => /^[^\p{ID_Continue}$'"`]+$/u.test(text);
  const tokens = codeTokensOf(code);
  const found = tokens.findIndex((token) => endOf(token) > at);
  const index = found < 0 ? tokens.length : found;
  const around = (...steps: number[]): Token[] => steps.flatMap((step) => tokens[index + step] ?? []);
  const near = around(0, -1, -2, 1).filter(({ text }) => !text.includes('\n'));
  const gaps = new Set([...around(-1, -2, 0, -3).map(endOf), ...(index < 3 ? [tokens[0]?.start ?? 0] : [])]);

  const lineStart = code.lastIndexOf('\n', at - 1) + 1;
  const line = /^.*/.exec(code.slice(lineStart))![0];
  const broken = tokens.find(
    ({ start, text }) => start >= lineStart && start < lineStart + line.length && /^(['"])(?!.*\1$)/.test(text),
  );
  // A quote is missing at some edge of a word in this line.
  for (const { index: column } of broken ? [...line.matchAll(/\b|(?=[,;)\]}]|$)/g)].reverse().slice(0, 60) : []) {
    yield edit(lineStart + column, lineStart + column, broken!.text[0]!, false);
  }
  if (broken) yield edit(broken.start, broken.start + 1, '', false);

  // A closing tag with the wrong name, or none.
  if (code.startsWith('</', at)) {
    const end = at + /^<\/[\w.]*/.exec(code.slice(at))![0].length;
    for (const name of new Set(code.slice(0, at).match(/(?<=<)([\w.]+|(?=>))/g))) {
      yield edit(at, end, `</${name}`);
      yield edit(at, at, `</${name}>`);
    }
  }

  for (const marks of [COMMON_MARKS, OTHER_MARKS]) {
    for (const gap of gaps) for (const mark of marks) yield edit(gap, gap, mark, mark !== '`');
    for (const token of near.filter(isMark)) {
      if (marks === COMMON_MARKS) yield edit(token.start, endOf(token), ' ');
      for (const mark of marks) if (mark !== token.text) yield edit(token.start, endOf(token), mark, mark !== '`');
    }
  }
  for (const token of near.filter((each) => !isMark(each))) {
    const keywords = KEYWORDS.filter((keyword) => keyword !== token.text && distance(keyword, token.text) <= 2);
    for (const text of [...keywords, '', ';']) yield edit(token.start, endOf(token), text, false);
  }
  // A word is missing.
  for (const word of /^(import|export|\})/.test(line) ? ['from', 'name'] : ['name'])
    yield edit(at, at, ` ${word} `, false);
}
