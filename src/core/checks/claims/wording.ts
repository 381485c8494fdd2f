// The words that authors put around the type in a claim.
import { anyOf } from '../../../base/patterns.js';

/** A string, an arrow or a bracket, or else what starts an aside. */
const MARK = anyOf(
  {
    doubleQuoted: /"[^"]*"/,
    singleQuoted: /'[^']*'/,
    template: /`[^`]*`/,
    arrow: /=>/,
    asideStart:
      /(?<aside>[,;]|\.(?= )(?<!\.\.)| [-–]+ | ?—| \/\/| ?\p{Extended_Pictographic}|(?<![|&:=?]|=>|new) \((?=\p{L}))/u,
    bracket: /[()[\]{}<>]/,
  },
  'gu',
);
/** These words continue the claim, and do not start an aside. */
const NO_ASIDE = /^\W*(or|equivalent to)\b/;

/** Splits `string, not "a"`, `1 (a literal)` or `never at this point` into the type and the aside, which may be empty. */
export function splitAside(claim: string): [type: string, aside: string] {
  const [beforeMark] = splitAtMark(claim);
  const words = startOfWords(beforeMark);
  const end = words < 0 ? beforeMark.length : words;
  return [claim.slice(0, end), claim.slice(end)];
}

function splitAtMark(claim: string): [type: string, aside: string] {
  let depth = 0;
  for (const { 0: mark, index, groups } of claim.matchAll(MARK)) {
    if (groups!.aside && depth === 0) {
      return index === 0 || NO_ASIDE.test(claim.slice(index))
        ? [claim, '']
        : [claim.slice(0, index), claim.slice(index)];
    }
    if (/^ ?[([{<]$/.test(mark)) depth++;
    else if (/^[)\]}>]$/.test(mark)) depth--;
  }
  return [claim, ''];
}

/** What a claim may mean: all of it, or its type without an aside, a leading `=` or `:`, or Markdown's backticks. */
export function readingsOf(claim: string): string[] {
  const type = splitAside(claim)[0].replace(/^[=:] /, '');
  return [...new Set([claim, type, type.replace(/^`([^`]+)`$/, '$1')])];
}

const TOKEN = anyOf(
  {
    omittedMembers: /\.\.\. \d+ more \.\.\./,
    word: /(?<word>[\p{ID_Continue}$]+(?:['’][a-z]+)?)/u,
    doubleQuoted: /"(?:[^"\\]|\\.)*"/,
    singleQuoted: /'[^']*'/,
    template: /`[^`]*`/,
    arrow: /=>/,
    other: /\S/,
  },
  'gu',
);
/** How a quick info starts, when it gives more than the type. */
export const DECLARATION = /^(\([\w ]+\) |(const|let|var|type|function|class|interface|enum|constructor) )(?!=>)/;
const wordsIn = (text: string): Set<string> => new Set(text.split(' '));
const PRIMITIVES = wordsIn(
  'string number boolean bigint symbol object null undefined void never unknown any true false',
);
/** In a type or a declaration, another word may follow these. */
const PREFIXES = wordsIn(
  'const let var using await type function class interface enum namespace module constructor import export default ' +
    'typeof keyof readonly unique new abstract asserts infer extends implements get set',
);
const INFIXES = wordsIn('extends implements import export or');
/** After a type's name, these start a remark on it. After other words, the name is just a word, as in "never changes". */
const CONNECTIVES = wordsIn('because since as here now again after before when not but so in inside at on from too');

/** Where plain words start to follow a type with no punctuation between them, or -1. */
function startOfWords(text: string): number {
  const label = /^\([a-z ]+\) (?!=>)/.exec(text)?.[0] ?? '';
  let [depth, end, isComplete] = [0, 0, false];
  for (const { 0: token, index, groups } of text.matchAll(TOKEN)) {
    if (index < label.length) continue;
    const isInfix =
      INFIXES.has(token) ||
      (token === 'is' && /\)(:| =>) (asserts )?[\w$]+ $/.test(text.slice(0, index))) ||
      (token === 'in' && label === '(type parameter) ');
    if (groups!.word && isComplete && !isInfix && depth === 0 && index > end) return end;
    if (/^[([{<]$/.test(token)) depth++;
    else if (/^[)\]}>]$/.test(token)) depth--;
    isComplete = groups!.word ? !isInfix && !PREFIXES.has(token) : /^[)\]}>"'`]/.test(token);
    end = index + token.length;
  }
  return -1;
}

/**
 * What a comment is, where a type may stand: a type with or without an aside, a sentence, or `unclear` if it could be
 * either. `isName` tells the names that the sample uses.
 */
export function classify(comment: string, isName: (word: string) => boolean): 'type' | 'prose' | 'unclear' {
  // An arrow, a dash or an emoji may lead, and a sentence may be in parentheses.
  const text = comment
    .replace(/^(?:<-+|-+>?(?= )|[^\p{ID_Continue}$"'`([{<=:|.-])+\s*/u, '')
    .replace(/^\(([^():]*)\)$/, '$1');
  const [type, aside] = splitAside(text);
  if (DECLARATION.test(type) && /[:=(<]/.test(type.slice(1))) return 'type';
  const isType = (word: string): boolean =>
    PRIMITIVES.has(word) || /^\d|^[A-Z]+[a-z]*[A-Z][a-z]/.test(word) || (/^[A-Z]/.test(word) && isName(word));
  const lastWord = /[\p{ID_Continue}$'’]*$/u.exec(type)![0];
  const nextWord = /^ ([\p{ID_Continue}$]+)/u.exec(aside)?.[1];
  const hasSyntax = /[:=|&<([{"`]|^'/.test(type);
  if (nextWord !== undefined) {
    if (!hasSyntax) return isType(lastWord) && CONNECTIVES.has(nextWord) ? 'type' : 'prose';
    if (/^[a-z]/.test(lastWord) && !isType(lastWord)) return 'prose';
    return CONNECTIVES.has(nextWord) ? 'type' : 'unclear';
  }
  if (hasSyntax || isType(lastWord) || isName(lastWord)) return text === comment ? 'type' : 'unclear';
  if (!/\w/.test(type) || /[!?]$/.test(type)) return 'prose';
  return aside === '' && text === comment && /^[\w$. ]+$/.test(type) ? 'type' : 'unclear';
}
