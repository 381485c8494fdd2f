// Whether the author means an error: a comment says that the line is wrong, or the page shows an old API.
import path from 'node:path/posix';
import { anyOf } from '../../../base/patterns.js';
import type { Document } from '../../../core/documents/types.js';
import { commentColumns, isCommentLine } from '../../../core/samples/syntax/comments.js';
import type { Sample } from '../../../core/samples/types.js';

const REFUSED = anyOf(
  {
    symbol: /[❌✗✘✖🚫⛔🛑🔴🚨💥👎❗]/u,
    firstWord: /^\W*(error|err|bad|wrong|incorrect|invalid|avoid|oops|nope|no!|don'?t|do not|never|illegal)\b/,
    lastWord: /\b(errors?|wrong|incorrect)\W*$/,
    compilerError: /\b(type|ts|typescript|compiler?|compile[- ]time|compilation|syntax)[ -]?errors?\b/,
    errorCode: /\bts\(?\d{4}|\bts-expect-error/,
    prediction: /\b(an?|will|would|should|gives?|causes?) error\b|\b(complains?|disallowed)\b/,
    negation:
      /(\bnot|n't|\bcannot|\bno longer) (be )?(allowed|assignable|valid|ok|okay|possible|supported|permitted|available|work|compile|type-?check|exist)/,
  },
  'iu',
);
const FAILS_AT_RUN_TIME = /\b(throws?|thrown|fails?|failure|rejects?|rejected|invalid|raises?)\b|Error\b/i;
const ACCEPTED = anyOf(
  {
    symbol: /[✅✓✔👍]/u,
    noError: /\b(no|without|not an?) (\w+ )?errors?\b/,
    errorHandling: /\b(handl\w+|catch\w*|on|custom) (\w+ )?errors?\b/,
  },
  'iu',
);

const OLD = anyOf(
  {
    label:
      /^\W*(before|old|previous(ly)?|formerly|legacy|instead of|from|was)\b(\W*$|:| \(| (v?\d|version|way|api|syntax|style|code))/,
    deprecation: /\b(deprecated|no longer|obsolete)\b/,
    removal: /^\W*removed\b|\b(been|was|were) removed\b|\bremoved in\b/,
  },
  'iu',
);
const NEW = /^\W*(after|new|now|current(ly)?|instead|to|use)\b/i;
/** What stands between the old code and the new. */
const BECOMES =
  /^\W*(after|becomes|((is|will be|gets) )?(transform|convert|chang|rewrit|turn)\w* (in)?to|(in)?to( this)?|with( this)?)\W*$/i;
const MIGRATION = /migrat(e|ing|ion)|\bupgrad(e|ing)\b|breaking|\bv?\d+[-_ ]to[-_ ]v?\d/i;
const VERSION_LABEL = /^\W*(?:[\w.-]+ ){0,2}?(v|(?!step|example|option)[a-z]+ )(\d+)(?:\.[\dx]+)*(?:\W|$)/i;
const VERSION_FOLDER = /(?:^|\/)(?:v|version-)(\d+)[\d.x]*(?=\/)/g;
const CHANGELOG = /(^|\/)(change-?log|changes|history|releases?|news)\.\w+$/i;
const SAYS_REFUSED =
  /\b(will|would|does) ?(not|n't) (compile|type-?check)|\b(this|following)( \w+)? (will not|won't|would not) work|\b(type|compil\w+|typescript|ts) error/i;

export interface Intent {
  /** `refused`: the compiler is meant to reject it. `throws`: it is meant to fail when it runs. */
  at(firstLine: number, line: number, lastLine: number): 'refused' | 'throws' | 'old' | 'new' | undefined;
}

/** The arguments of `at` are indexes into the sample's lines: an error's statement, and the error within it. */
export function intentOf({ lines, block }: Sample, isOldVersion: (label: string) => boolean): Intent {
  const columns = commentColumns(lines);
  const captions = [block.title, block.tab, ...Object.values(block.attributes)].filter(
    (each) => typeof each === 'string',
  );
  const commentOn = (index: number): string => {
    const text = lines[index]?.text ?? '';
    return columns[index]! >= 0 ? text.slice(columns[index]! + 2) : (/\/\*(.*?)\*\//.exec(text)?.[1] ?? '');
  };
  const isComment = (index: number): boolean => !!lines[index] && isCommentLine(lines[index], columns[index]!);
  const isBlank = (index: number): boolean => !lines[index]?.text.trim();

  /** The nearest run of comment lines above. With `isClose`, no blank line may part it from the line. */
  const commentsAbove = (line: number, isClose: boolean): string[] => {
    let last = line - 1;
    // A comment speaks for the lines below it, unless one of them has a comment of its own.
    while (last >= 0 && !isComment(last) && !(isClose && (isBlank(last) || commentOn(last)))) last--;
    if (!isComment(last)) return [];
    let first = last;
    while (isComment(first)) first--;
    const isResult = first >= 0 && !isBlank(first) && /^\s*(=>|\^|~)/.test(commentOn(first + 1));
    return isResult ? [] : Array.from({ length: last - first }, (_, offset) => commentOn(first + 1 + offset));
  };
  /** The comment lines below, unless they head the next statement. */
  const commentsBelow = (line: number): string[] => {
    let end = line + 1;
    while (isComment(end)) end++;
    const comments = Array.from({ length: end - line - 1 }, (_, offset) => commentOn(line + 1 + offset));
    return isBlank(end) || /^\s*[)\]}]/.test(lines[end]!.text) || /^\s*(=>|\^|~|Error\b)/.test(comments[0] ?? '')
      ? comments
      : [];
  };

  return {
    at(firstLine, line, lastLine) {
      const beside = [
        commentOn(line),
        commentOn(firstLine),
        commentOn(lastLine),
        ...commentsBelow(line),
        ...commentsBelow(lastLine),
      ];
      const above = [...commentsAbove(line, true), ...commentsAbove(firstLine, true)];
      const says = (pattern: RegExp, comments: string[]): boolean =>
        comments.some((comment) => pattern.test(comment) && !ACCEPTED.test(comment));
      const isAccepted = ACCEPTED.test(commentOn(line));
      if (says(REFUSED, beside) || (!isAccepted && says(REFUSED, [...above, ...captions]))) return 'refused';
      const labels = [...commentsAbove(firstLine, false), ...above, ...captions];
      if (says(OLD, [...beside, ...labels]) || labels.some(isOldVersion)) return 'old';
      if (says(FAILS_AT_RUN_TIME, [...beside, ...above])) return 'throws';
      return labels.some((label) => NEW.test(label)) ? 'new' : undefined;
    },
  };
}

export interface PageIntent {
  /** What the block's file or the sentence before it says. */
  said: 'refused' | 'old' | undefined;
  /** Whether the block is in a migration guide whose prose speaks of a name. Such a guide names what it has dropped. */
  isOldName(name: string): boolean;
  /** Whether a label such as `v3` names a version, and the page has a later one. */
  isOldVersion(label: string): boolean;
}

/** `libraryMajor` gives the library's major version, if it is known. */
export function pageIntentOf(
  { file, items, text }: Document,
  { block }: Sample,
  libraryMajor: () => number | undefined,
): PageIntent {
  const headings: string[] = [];
  let blocks = 0;
  for (const item of items) {
    if (item.kind === 'block' && blocks++ === block.index) break;
    if (item.kind === 'heading') headings.splice(item.depth, Infinity);
    if (item.kind === 'heading') headings[item.depth] = item.text;
  }
  const code = new Set(items.flatMap((item) => (item.kind === 'block' ? item.lines.map(({ line }) => line) : [])));
  const prose = text.split('\n').map((line, index) => (code.has(index + 1) ? '```' : line));
  const above = block.place.file === file ? prose.slice(0, block.place.line - 1) : [];
  const isProse = (line: string): boolean =>
    line.trim() !== '' && !/^\s*(<\/?\w[^<>]*>\s*$|:::|\[source|\{\/\*|<!--)/.test(line);
  const isFence = (line: string): boolean => /^\s*(```|~~~|----)/.test(line);
  const labelOf = (line = ''): string => (line.length < 40 ? line.replace(/[*_#=]/g, '') : '');
  const lead = above.findLast(isProse) ?? '';
  const label = labelOf(lead);
  // "Before" heads all the blocks up to the next sentence.
  const groupLabel = labelOf(above.findLast((line) => isProse(line) && !isFence(line)));
  const below = block.place.file === file ? prose.slice(block.lines.at(-1)?.line ?? prose.length) : [];
  const next = below.slice(1).find(isProse) ?? '';
  const isReplaced = !/^(#|=)/.test(next) && BECOMES.test(labelOf(next));
  const isRefused =
    (/[❌✗✘🚫⛔]/u.test(lead) && !ACCEPTED.test(lead)) || /^\W*(bad|wrong|incorrect|don'?t)\W*$/i.test(label);
  const title = /^title:(.*)/m.exec(text.slice(0, 500))?.[1] ?? '';
  const isGuide = [file, title, ...headings].some((each) => each && MIGRATION.test(each));
  // The docs of an earlier version, or the guide to one.
  const inName = [path.basename(file).replace(/^\d+[-_.]/, ''), title].filter((each) => MIGRATION.test(each));
  const versions = [
    ...file.matchAll(VERSION_FOLDER),
    ...inName.flatMap((each) => [...each.matchAll(/(?<![\d.]|\d-)(\d+)/g)]),
  ];
  const isOutdated = versions.length > 0 && versions.every(([, number]) => Number(number) < (libraryMajor() ?? 0));
  const isOld =
    isOutdated ||
    OLD.test(label) ||
    (isGuide && (OLD.test(groupLabel) || isReplaced)) ||
    SAYS_REFUSED.test(lead) ||
    (CHANGELOG.test(file) && !MIGRATION.test(title));
  const mentioned = new Set(
    isGuide ? [/[\w$]+/g, /[\w@][\w./-]*\w/g].flatMap((words) => prose.join('\n').match(words) ?? []) : [],
  );
  const isOldVersion = (written: string): boolean => {
    const [, prefix, number] = VERSION_LABEL.exec(written) ?? [];
    if (!prefix || (!isGuide && !/^v$/i.test(prefix))) return false;
    return [...text.matchAll(new RegExp(String.raw`\b${prefix}(\d+)`, 'gi'))].some(
      ([, other]) => Number(other) > Number(number),
    );
  };
  const said = isRefused ? 'refused' : isOld || isOldVersion(label) ? 'old' : undefined;
  return { said, isOldName: (name) => mentioned.has(name), isOldVersion };
}
