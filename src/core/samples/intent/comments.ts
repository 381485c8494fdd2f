// What a block's comments and captions say of a line: that it is wrong, that it throws, or that it is old or new.
import type { Block, Line } from '../../documents/types.js';
import { commentColumns, isCommentLine } from '../syntax/comments.js';
import { ADVISES_AGAINST, SAYS_IT_THROWS, SAYS_NEW, SAYS_OLD, SAYS_RIGHT, SAYS_WRONG } from './phrases.js';

export interface CommentIntent {
  /** `wrong`: the compiler is meant to reject it. `throws`: it is meant to fail when it runs. */
  at(firstLine: number, line: number, lastLine: number): 'wrong' | 'throws' | 'discouraged' | 'old' | 'new' | undefined;
}

/** The arguments of `at` are indexes into the sample's lines: an error's statement, and the error within it. */
export function commentIntentOf(
  { lines, block }: { lines: Line[]; block: Block },
  isOldVersion: (label: string) => boolean,
): CommentIntent {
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
        comments.some((comment) => pattern.test(comment) && !SAYS_RIGHT.test(comment));
      const isAccepted = SAYS_RIGHT.test(commentOn(line));
      if (says(SAYS_WRONG, beside) || (!isAccepted && says(SAYS_WRONG, [...above, ...captions]))) return 'wrong';
      const labels = [...commentsAbove(firstLine, false), ...above, ...captions];
      if (says(SAYS_OLD, [...beside, ...labels]) || labels.some(isOldVersion)) return 'old';
      if (says(SAYS_IT_THROWS, [...beside, ...above])) return 'throws';
      if (says(ADVISES_AGAINST, [...beside, ...above])) return 'discouraged';
      return labels.some((label) => SAYS_NEW.test(label)) ? 'new' : undefined;
    },
  };
}
