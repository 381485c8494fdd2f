// Finds what authors write for "and so on", and fills it with text of the same length that parses.
import type { Span } from '../../../base/problem.js';
import { anyOf } from '../../../base/patterns.js';
import { blank } from '../../../core/documents/lines.js';
import { filler } from '../../../core/samples/syntax/filler.js';
import { tokensOf, type Token } from './tokens.js';

export interface Gap extends Span {
  /** What stands in its place. Absent where the code parses as it is. */
  fill?: string;
  isInArguments: boolean;
}

const ELLIPSIS = /^(\.\.\.|…)$/;
const WANTS_VALUE = /^(=|=>|:|\?|\?\?|\|\|?|&&?|[-+*<]|[=!]==?|return|await|yield|throw|new|as|of|in|extends|default)$/;
const ENDS_VALUE = /^([;,)\]}]|const|let|var|import|export|return|if|for)$/;
const STARTS_OPERAND = /^[\p{ID_Start}_$([{'"`]/u;
/** The words of a comment that stands for code. "Any size other than 3 is slow" only speaks of code. */
const STANDS_FOR_CODE = anyOf(
  {
    startsWithEllipsis: /^\W*(\.\.\.|…)/,
    trailsOff: /^(\S+ ){0,6}\S*(\.\.\.|…|\betc)\W*$/,
    namesTheRest:
      /^\W*((and|or|plus|add|put|with|any|all|some|many|the|your) )*(others?|rest|more|remaining|additional)\b(?! (than|info\w*|details)\b)(\W+\w+){0,6}\W*$/,
    saysOmitted:
      /\b(omitted|snip|for brevity|go(es)? here|same as (above|before)|as before)\b|^\W*(same as\b|your .* here\W*$)/,
  },
  'i',
);
/** "Your API key" describes the line below it, if there is one. */
const INVITES_CODE = /\b(your|other|more|rest of) (?!than\b)\w/i;

/** Every ellipsis that is no spread, and every comment that stands for code. */
export function findGaps(code: string): Gap[] {
  if (!/\.\.\.|…|\/[/*]|\{\s*\}/.test(code)) return [];
  const tokens = tokensOf(code);
  const gaps: Gap[] = [];
  let before: Token | undefined;
  tokens.forEach((token, index) => {
    const covered = gaps.at(-1);
    if (covered && token.start < covered.start + covered.length) return;
    let next = index + 1;
    while (tokens[next]?.isComment) next++;
    const after = tokens[next];
    const gap = token.isComment
      ? commentGap(token, before, after, fillsParentheses(tokens, index, next))
      : ELLIPSIS.test(token.text)
        ? ellipsisGap(code, token, before, after)
        : emptyBody(tokens, index);
    if (gap) gaps.push(gap);
    if (gap?.fill?.trim()) before = { ...token, text: gap.fill };
    else if (!token.isComment && gap?.fill === undefined) before = token;
  });
  return gaps;
}

function ellipsisGap(code: string, token: Token, before?: Token, after?: Token): Gap | undefined {
  const { start, bracket } = token;
  const rest = /^.*/.exec(code.slice(start))![0];
  const isInArguments = bracket === '(';
  // "... the rest of the options" is prose.
  const isProse = token.startsLine && /^(\.{3,}|…) ?(\(?\p{L}+[ ,]+\p{L}[^(){}[\]]*\)?|\p{L}+ ?(\.{3}|…))$/u.test(rest);
  if (isProse && !/^\S+ ?(await|new|\w+ as) /.test(rest)) {
    return { start, length: rest.length, fill: blank(rest), isInArguments };
  }
  const phrase = /^(\.{3}|…) ?\p{L}+( \p{L}+)+ ?(\.{3}|…)/u.exec(rest)?.[0];
  if (phrase) return { start, length: phrase.length, fill: blank(phrase), isInArguments };
  if (token.text === '...' && after && !after.startsLine && STARTS_OPERAND.test(after.text)) return undefined;

  const dots = /^(\.+|…)/.exec(rest)![0];
  const isListed = /^[([]$/.test(bracket) && /^[([,]$/.test(before?.text ?? '');
  const isAttributeValue = code.slice(start - 2, start) === '={';
  const isLast = !after || /^[,)\]]$/.test(after.text);
  const isTypeArgument = before?.text === ',' && !!after?.text.startsWith('>');
  if (WANTS_VALUE.test(before?.text ?? '') || isAttributeValue || isTypeArgument || (isListed && isLast)) {
    return { start, length: dots.length, fill: filler(dots.length), isInArguments };
  }
  const written = /^(\.+|…)([ \t]*[,;])?/.exec(rest)![0];
  // After a value, as in `first, second..., last`, the comma is needed.
  const length = !before || token.startsLine || /^[{,;]$/.test(before.text) ? written.length : dots.length;
  return { start, length, fill: ' '.repeat(length), isInArguments };
}

function commentGap(
  { start, text, bracket, startsLine }: Token,
  before: Token | undefined,
  after: Token | undefined,
  isOnlyValue: boolean,
): Gap | undefined {
  const gap = { start, length: text.length, isInArguments: bracket === '(' };
  const [left, right] = [before?.text ?? '', after?.text ?? ';'];
  const isValue =
    (/^(=|=>|:|\|\|?|&&?)$/.test(left) && ENDS_VALUE.test(right)) || (/^[(,]$/.test(left) && right === ',');
  const isBranch = left === 'else' && /^[;}]$/.test(right);
  if (isValue || isOnlyValue || isBranch) return { ...gap, fill: filler(2) + blank(text.slice(2)) };
  const isAlone = ['()', '[]', '{}'].includes(left + right);
  const isLast = startsLine && /^[)\]}]$/.test(right);
  const words = text.slice('//'.length).replace(/\s+/g, ' ').trim();
  const isGap = bracket
    ? isAlone || STANDS_FOR_CODE.test(words) || (isLast && INVITES_CODE.test(words))
    : /^\W*(\.\.\.|…)/.test(text);
  return isGap ? gap : undefined;
}

/** Whether the tokens from `first` up to `end` are all that stands in parentheses around a value, as after `return`. */
function fillsParentheses(tokens: Token[], first: number, end: number): boolean {
  const textAt = (index: number): string => tokens[index]?.text ?? '';
  return (
    textAt(first - 1) + textAt(end) === '()' &&
    /^(return|if|while|=>?|[(,?:]|&&)$/.test(textAt(first - 2)) &&
    textAt(end + 1) !== '=>'
  );
}

/** `function load(): Data {}` shows a signature. A callback such as `() => {}` is whole as it is. */
function emptyBody(tokens: Token[], index: number): Gap | undefined {
  const [token, open, head] = [tokens[index]!, tokens[index - 1], tokens[index - 2]];
  if (token.text !== '}' || open?.text !== '{' || !head || /^[=(,:[?]$|^return$/.test(head.text)) return undefined;
  const [parameter, beforeParameter] = [tokens[index - 3]?.text, tokens[index - 4]?.text];
  const hasResultType = parameter !== ')' && (beforeParameter === ':' || /^[>\]]/.test(parameter ?? ''));
  const isCallback =
    head.text === '=>' ? open.bracket !== '' && !hasResultType : head.text === ')' && open.openBrackets.includes('(');
  return isCallback ? undefined : { start: token.start, length: 1, isInArguments: false };
}

export function fillGaps(code: string, gaps: Gap[]): string {
  let filled = '';
  for (const { start, fill } of gaps) if (fill !== undefined) filled += code.slice(filled.length, start) + fill;
  return filled + code.slice(filled.length);
}

/** `<Button {...} />`, once its ellipsis is blank. */
const EMPTY_ATTRIBUTE = /(?<=<[\w.]+(?:\s[^<>]*)?\s)\{ +\}/g;
/** `{..}`, for a body. */
const TWO_DOTS = /(?<=\{ ?)\.\.(?= ?\})/g;
/** `<YOUR_KEY>`, `{{ key }}` or `???` in the place of a value. */
const PLACEHOLDER = /(?<=[=:(,[] ?)(?:<[\w$][\w$ ./'-]*>|\{\{ ?[\w. ]+ ?\}\}|\?{2,}|\.\.)(?= *(?:[,;)\]}]|\/\/|$))/gm;
/** A line that holds only dots, or `...more` where nothing can be spread. */
const LONE_ELISION = /(?<=^[ \t]*)(?:\.{1,2}|⋮|\.{3} ?[\w ]+[,;]?|<\.{3}>)(?=[ \t]*(?:\/\/.*)?$)/gm;

/** Fills what may also be valid code, for when nothing else has helped. */
export function fillPlaceholders(code: string): string {
  return code
    .replace(EMPTY_ATTRIBUTE, blank)
    .replace(TWO_DOTS, blank)
    .replace(PLACEHOLDER, (found) => filler(found.length))
    .replace(LONE_ELISION, blank);
}

/** The code after the change, if it is written as a diff. */
export function afterDiff(code: string): string | undefined {
  if (!/^[+-]\s*[\p{L}<{}/.]/mu.test(code)) return undefined;
  return code.replace(/^-.*/gm, blank).replace(/^\+/gm, ' ');
}

const ARROW = String.raw`(?:[=~-]=?>|[→⇒])`;
const VALUE = String.raw`(?:['"\d[-]|\{.*\}\s*$|(?:true|false|null|undefined|NaN)\b)`;
/** An arrow that starts a line, or that leads from a call to a plain value. */
const RESULT = new RegExp(String.raw`^${ARROW} |(?<=^(?!async\b)[\w$.]+\(.*\);? +)${ARROW} +${VALUE}`, 'gm');

/** The code without the results that are written beside it, as in `add(1, 2) => 3`. */
export function withoutResults(code: string): string {
  if (!/[=~-]>|[→⇒]/.test(code)) return code;
  const tokens = tokensOf(code);
  const gaps: Gap[] = [];
  for (const { index: start } of code.matchAll(RESULT)) {
    if (tokens.find((token) => token.start === start)?.bracket !== '') continue;
    const end = tokens.find((token) => token.start > start && token.startsLine && !token.bracket)?.start ?? code.length;
    gaps.push({ start, length: end - start, fill: blank(code.slice(start, end)), isInArguments: false });
  }
  return fillGaps(code, gaps);
}
