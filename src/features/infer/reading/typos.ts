// Tells a typo from a block that was never meant to parse, such as a shell command, a listing of output or a grammar.
import { anyOf } from '../../../base/patterns.js';
import { editsAt } from './edits.js';
import { codeTokensOf } from './tokens.js';

export interface Typo {
  /** The code as it was meant, on the same lines, if only its punctuation was wrong. */
  repaired?: string;
}

/** Where code fails to parse, or `undefined` if it parses. */
type ErrorFinder = (code: string) => number | undefined;

/** Code that still parses further after so many slips of punctuation is code. */
const MAX_EDITS = 4;

/** What a line with a syntax error has when it is no typo. */
const FOREIGN_LINE = anyOf({
  promptOrComment: /^\s*([$%] |> [\w('[{]|#|\|.*\|\s*$|<!--|---|\w+> |```)|❯/,
  tableOrTree: /^\s*[\u2500-\u257f]/,
  result: /^\s*([→⇒]|[=~-]>)/,
  callAndResult: /^[\w$.]+\([^()]*\) [=-]> (?!\{\s*$)/,
  proseOrQuery:
    /^(?!(import|export|const|let|var|async|await|return|class)\b)[a-z]+ (?!(const|function|class)\b)([a-z]+|\*) (?!from ['"]|extends\b)[a-z]+\b/i,
  command: /^\s*(npm|npx|pnpm|yarn|bun|deno|node) [\w-]/,
  placeholder: /(?<![\w$>)\]])<[\w -]+>(?![^]*<\/)/,
  template: /\{\{ ?[\w.]+ ?\}\}|<%/,
  printedByNode: /\[(Function|Object|Circular|Getter)\b|<ref \*|^\W*\{ \[[^\]]*: |^\s*\w+: [A-Z]\w+ \{ /,
  typeForValue: /^\s*[\w$]+(\?: |: (string|number|boolean|any)\b[^,]*;)|\[\w+: (string|number)\]/,
  alternatives: /^\s*[\w$]+: ([Ss]tring|[Nn]umber|[Bb]oolean|[Ff]unction) \| /,
  signature: /^[\w$.]+\(.*\): [A-Z][\w<>[\]]*;?$/,
  equation: /[\d)] = -?\d/,
  flowType: /: ?\?[\w{]|\{\||\|\}|^import .*\btypeof \w/,
  restBeforeOthers: /\.\.\.\w+, \w+: /,
});
/** A line that held only an elision, which is blank by now. */
const ELIDED_LINE = /^ {3,}$/m;
/** Prose and logs have none of it. */
const SOME_SYNTAX = /[()[\]{}=;<'"`]|:.*,/;
/** A single-file component, or HTML. */
const MARKUP = /^<(script|template|style)\b/m;

/** Looks for small edits that get the parser past the error. With `needsOneEdit`, one must make all the code parse. */
export function findTypo(code: string, errorAt: number, errorIn: ErrorFinder, needsOneEdit: boolean): Typo | undefined {
  if (MARKUP.test(code) || !SOME_SYNTAX.test(code)) return undefined;
  const commented = code.replace(/(?<=^\s*)# /gm, '//');
  if (commented !== code && /^[^/\n]*[(=]/m.test(commented) && errorIn(commented) === undefined) {
    return { repaired: commented };
  }
  if (isExcerpt(code, errorAt)) return undefined;

  let [text, error] = [code, errorAt];
  for (let count = 0; count < MAX_EDITS; count++) {
    const at = Math.min(error, text.trimEnd().length);
    const lineEnd = endOfLine(text, at);
    if (FOREIGN_LINE.test(text.slice(text.lastIndexOf('\n', at - 1) + 1, lineEnd))) return undefined;
    let best: { text: string; error: number } | undefined;
    let getsFar = false;
    for (const edit of editsAt(text, at)) {
      const next = errorIn(edit.text);
      if (next === undefined)
        return edit.isPunctuation && movesNoReturn(code, edit.text) ? { repaired: edit.text } : {};
      // A new template or string gets past any text, by taking it in.
      if (backticksIn(edit.text) !== backticksIn(text) || /^[`'"]/.test(edit.text.slice(next))) continue;
      const reached = next - (edit.text.length - text.length);
      getsFar ||= reached > endOfLine(text, lineEnd + 1) + 2;
      const isProgress = edit.isPunctuation && (reached > lineEnd || reached > at + 12);
      if (isProgress && next > (best?.error ?? 0) + 2) best = { text: edit.text, error: next };
    }
    if (needsOneEdit) return undefined;
    if (getsFar) return {};
    if (!best) return hasUnpairedBracket(code, errorAt) ? {} : undefined;
    ({ text, error } = best);
  }
  return {};
}

const endOfLine = (text: string, from: number): number => `${text}\n\n`.indexOf('\n', from);
const backticksIn = (text: string): number => text.split('`').length;

/** The outline gives the column of each `return`, which is then replaced in the code as written. */
function movesNoReturn(code: string, repaired: string): boolean {
  const columnsIn = (text: string): string =>
    text
      .split('\n')
      .map((line) => line.indexOf('return'))
      .join();
  return columnsIn(code) === columnsIn(repaired);
}

/** Brackets need not pair in code that starts or ends in an elision, or where one hides several of them. */
function isExcerpt(code: string, errorAt: number): boolean {
  const surplus = surplusOfOpeners(code);
  const isAtEnd = /^\s*(\.\.\.|…)?\s*$/.test(code.slice(errorAt));
  if (isAtEnd && /(\.\.\.|…)[\s*/]*$|\n +\s*$|(=>|[({[,=])\s*$/.test(code)) return true;
  if (surplus < 0 && /^\s*(\/[/*]\s*(\.\.\.|…)| {3}\n)/.test(code)) return true;
  const lacksOneParenthesis = surplus === 1 && code.split('(').length > code.split(')').length;
  if (surplus > 0 && !lacksOneParenthesis && /\n {3,}\n[\s)\]},;]*$/.test(code)) return true;
  return surplus > 1 && ELIDED_LINE.test(code);
}

function surplusOfOpeners(code: string): number {
  const change = (text: string): number => (/^[([{]$/.test(text) ? 1 : /^[)\]}]$/.test(text) ? -1 : 0);
  return codeTokensOf(code).reduce((sum, { text }) => sum + change(text), 0);
}

/** The bracket that is missing may be far from where the parser stops. */
function hasUnpairedBracket(code: string, errorAt: number): boolean {
  const isAtMark = /^([()[\]{}:;]|\s*$)/.test(code.slice(errorAt));
  return isAtMark && surplusOfOpeners(code) !== 0 && !ELIDED_LINE.test(code);
}
