// literate-ts's comments: underlines, `// Error:` and `// type is`.
import { isOpen } from './notation.js';
import { isCommentLine, withoutShikiNotation } from './syntax/comments.js';
import type { CodeLine, ErrorClaim, Remark } from './types.js';

/** A lone tilde that touches a word, as in `~5 seconds` or `~/.config`, is prose. */
const UNDERLINE = /^\/\/ +~(?![^~\s])[~ ]*/;
const TILDES = /(?<= )(?:~{2,}|~(?!\S))/g;
const ERROR = /^\/\/ Error: (?=\S)/;
const CLAUSE_START = /(?:^\/\/|[,;:.!—–]|\s-)\s?\s?/.source;
const FILLER_WORDS = /(?:(?:still|just|now|(?:inferred|narrowed|widened) (?:as|to be|to)) )*/.source;
const TYPE_IS = new RegExp(String.raw`${CLAUSE_START}[tT]ype is ${FILLER_WORDS}(?=\S)`);
const PRIMITIVE = 'string|number|boolean|bigint|symbol|object|null|undefined|void|never|unknown|any|true|false';
const TYPE_KEYWORD = 'this|typeof|keyof|readonly|unique|new|abstract|asserts';
const TWO_WORDS = /[a-z]+ (?!extends\b)[a-z'"]/.source;
/** No type starts with two plain words, unless one is a keyword. */
const PROSE = new RegExp(String.raw`^(?!(?:${PRIMITIVE}|${TYPE_KEYWORD})\b)(?:${TWO_WORDS}|inferred\b)`);

export function readClaims(
  lines: CodeLine[],
  comments: number[],
  notation: Set<number>,
): { errors: ErrorClaim[]; types: Remark[] } {
  const errors: ErrorClaim[] = [];
  const types: Remark[] = [];
  /** The text of a comment that has a line to itself and starts nothing new. */
  const plainComment = (index: number): string | undefined => {
    if (!lines[index] || notation.has(index) || !isCommentLine(lines[index], comments[index]!)) return undefined;
    const comment = lines[index].text.slice(comments[index]);
    return [UNDERLINE, ERROR, TYPE_IS].some((pattern) => pattern.test(comment))
      ? undefined
      : withoutShikiNotation(comment.slice(2));
  };
  const remark = (
    line: number,
    column: number,
    target: number,
    goesOn: (text: string, next: number) => boolean,
  ): Remark => {
    let text = withoutShikiNotation(lines[line]!.text.slice(column));
    let lastLine = line;
    while (plainComment(lastLine + 1) && goesOn(text, lastLine + 1))
      text = `${text} ${plainComment(++lastLine)}`.trim();
    return { line, lastLine, column, target, text };
  };

  let target = -1;
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index]!;
    const commentColumn = comments[index]!;
    const isAlone = isCommentLine(line, commentColumn);
    if (!isAlone && line.text.trim() !== '') target = index;
    if (commentColumn < 0 || target < 0 || line.isShownOnly || notation.has(index)) continue;
    // A comment at the top of a block says nothing of the code that is prepended to it.
    if (line.role !== 'context' && lines[target]!.role === 'context') continue;

    const comment = line.text
      .slice(commentColumn)
      .replace(/^\/\/ +(?=[tT]ype is )/, (start) => '/'.repeat(start.length - 1) + ',');
    const error = isAlone && (UNDERLINE.exec(comment) ?? ERROR.exec(comment));
    const phrase = !error && TYPE_IS.exec(comment);
    const type = phrase && !PROSE.test(comment.slice(phrase.index + phrase[0].length)) && phrase;
    if (error) {
      const said = remark(
        index,
        commentColumn + error[0].length,
        target,
        (_, next) => comments[next] === commentColumn,
      );
      const underlines = error[0].includes('~') ? [...comment.matchAll(TILDES)] : [];
      if (underlines.length === 0) errors.push({ ...said, commentColumn, start: commentColumn, length: 0 });
      // Where words stand between underlines, each has its own. Underlines in a row share theirs.
      const texts = `~ ${said.text}`.split(/(?<!\S)~+(?: +~+)*(?!\S)/).slice(1);
      let group = -1;
      for (const { 0: tildes, index: start } of underlines) {
        if (!comment.slice(0, start).trimEnd().endsWith('~')) group++;
        const text = texts[group]?.trim() ?? '';
        errors.push({ ...said, text, commentColumn, start: commentColumn + start, length: tildes.length });
      }
      index = said.lastLine;
    } else if (type && line.role !== 'context') {
      const goesOn = (text: string, next: number): boolean => isOpen(text) || /^([|&]|=>)/.test(plainComment(next)!);
      const said = remark(index, commentColumn + type.index + type[0].length, target, goesOn);
      types.push({ ...said, text: said.text.replace(/(?<!\.)[.!]$/, '') });
      index = said.lastLine;
    }
  }
  return { errors, types };
}
