// The code under the `@example` tags of one doc comment, with its places.
import type ts from 'typescript';
import { indentOf, slice } from '../../documents/lines.js';
import type { Line } from '../../documents/types.js';
import { relativeTo } from '../../paths.js';
import type { Example } from '../types.js';

export type Found = Pick<Example, 'lang' | 'meta' | 'opening' | 'lines'>;

interface Tag {
  opening: Line;
  isExample: boolean;
  fences: Found[];
  bare: Line[];
}

const FENCE = /^\s*(`{3,}|~{3,})\s*([^\s`]*)\s*([^`]*)$/;
const TAG = /^\s*@([a-z]\w*)(?:\s+|$)(?:<caption>.*<\/caption>\s*)?/;
/** Inline code, to step over; or a tag within a line. Other words behind an `@` may be decorators or addresses. */
const LATER_TAG =
  /`[^`]*`|(?<=\S\s+)@(?:example|param|returns?|throws|see|remarks|deprecated|since|default(?:Value)?)\s/g;

/** The fences under each `@example`; or, as TypeDoc has it, all of its text when it has none. */
export function examplesIn(source: ts.SourceFile, comment: ts.TextRange): Found[] {
  return tagsOf(linesOf(source, comment))
    .filter(({ isExample }) => isExample)
    .flatMap((tag) => (tag.fences.length > 0 ? tag.fences : unfenced(tag)))
    .filter(({ lines }) => lines.length > 0);
}

function linesOf(source: ts.SourceFile, { pos, end }: ts.TextRange): Line[] {
  const file = relativeTo('.', source.fileName);
  const start = source.getLineAndCharacterOfPosition(pos);
  return source.text
    .slice(pos, end - 2)
    .split(/\r\n?|\n/)
    .map((raw, index) => {
      const margin = (index === 0 ? /^\/\*\* ?/ : /^(\s*\* ?)?/).exec(raw)![0].length;
      const column = (index === 0 ? start.character : 0) + margin + 1;
      return { file, line: start.line + index + 1, column, text: raw.slice(margin).trimEnd() };
    });
}

function tagsOf(lines: Line[]): Tag[] {
  const tags: Tag[] = [];
  let open: { closing: RegExp; indent: number } | undefined;
  const read = (line: Line): void => {
    const tag = tags.at(-1);
    const fence = FENCE.exec(line.text);
    const start = TAG.exec(line.text);
    const later = [...`${line.text} `.matchAll(LATER_TAG)].find(([text]) => text.startsWith('@'));
    if (open) {
      if (open.closing.test(line.text)) open = undefined;
      else tag?.fences.at(-1)!.lines.push(slice(line, Math.min(open.indent, indentOf(line.text))));
    } else if (fence) {
      open = { closing: new RegExp(`^\\s*${fence[1]}+$`), indent: indentOf(line.text) };
      tag?.fences.push({ lang: fence[2]!.toLowerCase() || 'ts', meta: fence[3]!, opening: line, lines: [] });
    } else if (later) {
      read({ ...line, text: line.text.slice(0, later.index).trimEnd() });
      read(slice(line, later.index));
    } else if (start) {
      tags.push({ opening: line, isExample: start[1] === 'example', fences: [], bare: [] });
      read(slice(line, start[0].length));
    } else {
      tag?.bare.push(line);
    }
  };
  lines.forEach(read);
  return tags;
}

function unfenced({ opening, bare }: Tag): Found {
  const [first, ...rest] = bare;
  const body = first && rest.some(hasText) && isTitle(first.text) ? rest : bare;
  const written = body.slice(body.findIndex(hasText), body.findLastIndex(hasText) + 1);
  const indent = Math.min(
    ...written.filter((each) => hasText(each) && each.line !== opening.line).map(({ text }) => indentOf(text)),
  );
  const lines = written.map((each) => slice(each, Math.min(indent, indentOf(each.text))));
  // As a template string, inline code would pass whatever it held.
  const [, inline] = (lines.length === 1 && /^`([^`]+)`$/.exec(lines[0]!.text)) || [];
  const lang = /x$/.test(opening.file) ? 'tsx' : 'ts';
  return { lang, meta: '', opening, lines: inline ? [{ ...slice(lines[0]!, 1), text: inline }] : lines };
}

/** TSDoc makes the tag's own line a title, and JSDoc makes it code. A capitalised phrase cannot be code. */
function isTitle(text: string): boolean {
  return /^\p{Lu}[\p{L}\p{N}'-]*(?::|(?:,? [\p{L}\p{N}'-]+)+[.:]?)$/u.test(text);
}

function hasText({ text }: Line): boolean {
  return text !== '';
}
