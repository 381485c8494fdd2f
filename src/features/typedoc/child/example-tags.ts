// The code under the `@example` tags of one doc comment, as TypeDoc publishes it and with its places.
import path from 'node:path';
import type ts from 'typescript';
import type { Place } from '../../../base/problem.js';
import { Collector } from '../../../core/documents/collector.js';
import { indentOf, placeOf, slice, slicer, textOf } from '../../../core/documents/lines.js';
import { readLeaves } from '../../../core/documents/readers/markdown/blocks.js';
import { outline } from '../../../core/documents/readers/markdown/outline.js';
import type { Line } from '../../../core/documents/types.js';
import type { Example } from '../types.js';
import { commentLines, tokensOf, type CommentToken } from './comment-syntax.js';
import { includedLines } from './include-code.js';

export type ExampleCode = Pick<Example, 'lang' | 'meta' | 'opening' | 'lines'>;

/** The TypeDoc options that decide what an example is. */
export interface ExampleSyntax {
  /** Tags that do not end the tag before them. */
  modifierTags: readonly string[];
  /** `jsDocCompatibility.exampleTag`: an example that has no fence is all code. */
  isUnfencedCode: boolean;
}

interface Comment {
  text: string;
  tokens: CommentToken[];
  between: (start: number, end: number) => Line[];
  /** The language of code that names none. */
  lang: string;
}

export async function examplesIn(
  source: ts.SourceFile,
  range: ts.TextRange,
  syntax: ExampleSyntax,
): Promise<ExampleCode[]> {
  if (!source.text.slice(range.pos, range.end).includes('@example')) return [];
  const lines = commentLines(source, range);
  const text = textOf(lines);
  const tokens = tokensOf(text);
  const comment = { text, tokens, between: slicer(lines), lang: source.fileName.endsWith('x') ? 'tsx' : 'ts' };
  const nameOf = ({ start, end }: CommentToken): string => text.slice(start, end);
  const tags = tokens.filter((token) => token.kind === 'tag' && !syntax.modifierTags.includes(nameOf(token)));

  const found: ExampleCode[] = [];
  for (const [index, tag] of tags.entries()) {
    if (nameOf(tag) !== '@example') continue;
    const end = tags[index + 1]?.start ?? text.length;
    const inside = { ...comment, tokens: tokens.filter(({ start }) => tag.end <= start && start < end) };
    const isMarkdown = !syntax.isUnfencedCode || hasFence(inside, tag.end, end);
    found.push(...(isMarkdown ? await inMarkdown(inside, tag.end, end) : [asCode(inside, tag, end)]));
  }
  const escapes = tokens.filter(({ kind }) => kind === 'escape').map(({ start }) => placeAt(comment, start));
  return found
    .filter((each) => each.lines.length > 0)
    .map((each) => ({ ...each, lines: each.lines.map((line) => unescaped(line, escapes)) }));
}

/** TypeDoc looks only for backticks, but nobody means a tilde fence as code. */
function hasFence({ text, tokens }: Comment, start: number, end: number): boolean {
  const hasBackticks = tokens.some((token) => token.kind === 'code' && text.startsWith('```', token.start));
  return hasBackticks || /^\s*~~~\w*$/m.test(text.slice(start, end));
}

/** The fences and `{@includeCode}` tags below an example's title, which is the rest of the tag's own line. */
async function inMarkdown(comment: Comment, afterTag: number, end: number): Promise<ExampleCode[]> {
  const { text, tokens, between } = comment;
  const start = /^[ \t]*(```|~~~)/.test(text.slice(afterTag)) ? afterTag : endOfTitle(comment, afterTag);
  if (start >= end) return [];
  const body = between(start, end);
  const out = new Collector();
  await readLeaves(await outline(textOf(body), 'loose'), body, 'loose', out);
  const fences = out.items.flatMap((item): ExampleCode[] => {
    if (item.kind !== 'block' || item.hidden) return [];
    const { lang, meta, place, lines } = item;
    return [{ lang: lang || comment.lang, meta, opening: place, lines }];
  });

  const includes = tokens.flatMap((token): ExampleCode[] => {
    const [, target] = /^\{\s*@includeCode\s([^]*)\}$/.exec(text.slice(token.start, token.end)) ?? [];
    if (target === undefined || token.start < start) return [];
    const opening = placeAt(comment, token.start);
    const lines = includedLines(target, opening.file);
    return [{ lang: path.extname(lines[0]?.file ?? '').slice(1), meta: '', opening, lines }];
  });
  return [...fences, ...includes].sort((a, b) => a.opening.line - b.opening.line);
}

function endOfTitle({ text, tokens }: Comment, from: number): number {
  const lineEnd = (offset: number): number => `${text}\n`.indexOf('\n', offset);
  let end = lineEnd(from);
  for (const token of tokens)
    if (token.kind === 'code' && token.start < end && end < token.end) end = lineEnd(token.end);
  return end;
}

/** An example with no fence: all of its text, less a caption or a title. */
function asCode(comment: Comment, tag: CommentToken, end: number): ExampleCode {
  const { text, between, lang } = comment;
  const opening = placeAt(comment, tag.start);
  const [skipped] = /^(?:\s*<caption>.*?<\/caption>)?[ \t]*/.exec(text.slice(tag.end, end))!;
  const all = between(tag.end + skipped.length, end).map((line) => ({ ...line, text: line.text.trimEnd() }));
  // A stray fence at the end closes the one that TypeDoc puts around the code.
  if (all.findLast(hasText)?.text.trim() === '```') all.length = all.findLastIndex(hasText);
  const [first, ...rest] = all;
  const body = first && rest.some(hasText) && isTitle(first.text) ? rest : all;
  const written = body.slice(body.findIndex(hasText), body.findLastIndex(hasText) + 1);
  const indent = Math.min(
    ...written.filter((each) => hasText(each) && each !== first).map((each) => indentOf(each.text)),
  );
  const lines = written.map((each) => slice(each, Math.min(indent, indentOf(each.text))));
  // As a template string, inline code would pass whatever it held.
  const [, inline] = (lines.length === 1 && /^`([^`]+)`$/.exec(lines[0]!.text)) || [];
  return { lang, meta: '', opening, lines: inline ? [{ ...slice(lines[0]!, 1), text: inline }] : lines };
}

function placeAt({ between }: Comment, offset: number): Place {
  return placeOf(between(offset, offset)[0]!);
}

/** Takes out the backslashes that stand at some places. The other characters keep their columns. */
function unescaped(line: Line, escapes: Place[]): Line {
  const offsets = escapes
    .filter((each) => each.file === line.file && each.line === line.line)
    .map(({ column }) => column - line.column)
    .filter((offset) => line.text[offset] === '\\');
  if (offsets.length === 0) return line;
  const text = line.text.replace(/\\/g, (backslash, offset: number) => (offsets.includes(offset) ? '' : backslash));
  return { ...line, text, shifts: offsets.map((offset, before) => [offset - before, line.column + offset + 1]) };
}

/** TSDoc makes the tag's own line a title, and JSDoc makes it code. A capitalised phrase cannot be code. */
function isTitle(text: string): boolean {
  return /^\p{Lu}[\p{L}\p{N}'-]*(?::|(?:,? [\p{L}\p{N}'-]+)+[.:]?)$/u.test(text);
}

function hasText({ text }: Line): boolean {
  return text !== '';
}
