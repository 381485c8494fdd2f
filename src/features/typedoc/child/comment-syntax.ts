// Finds the tags, code and escapes of a doc comment by TypeDoc's rules. Its own lexer is private, and keeps no places.
import type ts from 'typescript';
import { relativeTo } from '../../../base/paths.js';
import { indentOf } from '../../../core/documents/lines.js';
import type { Line } from '../../../core/documents/types.js';

/** `start` and `end` are offsets in the comment's text. An escape is a backslash that TypeDoc takes out. */
export interface CommentToken {
  kind: 'tag' | 'inline-tag' | 'code' | 'escape';
  start: number;
  end: number;
}

/** A tag is followed by a space, so `@Component()` and `@errors:` are none, and `@ts-ignore` is one. */
const TAG = String.raw`@[a-zA-Z][a-zA-Z\d-]*(?![^\s}])`;
const TOKEN = new RegExp(
  [
    String.raw`(?<escape>\\[{}@/\x60])`,
    String.raw`(?<ticks>\x60+)`,
    String.raw`(?<inline>\{[ \t]*${TAG}(?:\\.|[^}])*\}?)`,
    String.raw`(?<![^\s{}\x60])${TAG}`,
  ].join('|'),
  'g',
);

/** The lines of a comment without its margin, which is that of its second line. */
export function commentLines(source: ts.SourceFile, { pos, end }: ts.TextRange): Line[] {
  const file = relativeTo('.', source.fileName);
  const start = source.getLineAndCharacterOfPosition(pos);
  const written = source.text.slice(pos, end - 2).split(/\r\n?|\n/);
  const second = written.slice(1).find((text) => text.trim() !== '') ?? '';
  const margin = new RegExp(`^\\s{0,${indentOf(second)}}${second.trim().startsWith('*') ? '(?:\\* ?)?' : ''}`);
  return written.map((text, index) => {
    const width = (index === 0 ? /^\/\*\*?\s*/ : margin).exec(text)![0].length;
    const column = (index === 0 ? start.character : 0) + width + 1;
    return { file, line: start.line + index + 1, column, text: text.slice(width).trimEnd() };
  });
}

export function tokensOf(text: string): CommentToken[] {
  const tokens: CommentToken[] = [];
  const pattern = new RegExp(TOKEN);
  for (let found; (found = pattern.exec(text));) {
    const { escape, ticks, inline } = found.groups!;
    const start = found.index;
    if (ticks) {
      const [code, ...escapes] = codeAt(text, start, ticks);
      if (!code) continue;
      tokens.push(code, ...escapes);
      pattern.lastIndex = code.end;
    } else if (escape) {
      tokens.push({ kind: 'escape', start, end: start + 1 });
    } else {
      tokens.push({ kind: inline ? 'inline-tag' : 'tag', start, end: pattern.lastIndex });
    }
  }
  return tokens;
}

/** The code that some backticks open, and then the escapes in it. Nothing, if they are plain text. */
function codeAt(text: string, start: number, ticks: string): CommentToken[] {
  const isFence = ticks.length >= 3 && /^[\s*]*$/.test(text.slice(text.lastIndexOf('\n', start) + 1, start));
  const escapes: CommentToken[] = [];
  const pattern = /\\.|`+/g;
  pattern.lastIndex = start + ticks.length;
  for (let found; (found = pattern.exec(text));) {
    if (found[0] === '\\/') escapes.push({ kind: 'escape', start: found.index, end: found.index + 1 });
    if (found[0] !== ticks) continue;
    const end = pattern.lastIndex;
    return isFence || !/\n\s*\n/.test(text.slice(start, end)) ? [{ kind: 'code', start, end }, ...escapes] : [];
  }
  const takesTheRest = isFence && text.slice(start).trimEnd().includes('\n');
  return takesTheRest ? [{ kind: 'code', start, end: text.length }, ...escapes] : [];
}
