import path from 'node:path';
import type { Location } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { escapeRegExp } from '../../base/patterns.js';
import type { Definition } from '../../core/compilers/types.js';
import type { PlaceAnswer } from '../../engine/questions.js';
import type { Cursor } from '../texts/files.js';
import { lineAt, rangeIn } from '../texts/positions.js';

export async function definitionsAt(cursor: Cursor): Promise<Location[] | null> {
  const found = await cursor.ask('definition', cursor.position);
  return found?.answer.definitions?.flatMap((definition) => locate(definition, found, cursor) ?? []) ?? null;
}

function locate(
  { file, start, length }: Definition,
  { sample, root }: PlaceAnswer,
  cursor: Cursor,
): Location | undefined {
  const read = (name: string): TextDocument => cursor.files.read(path.resolve(root, name));
  if (typeof file === 'string') {
    const document = read(file);
    return {
      uri: document.uri,
      range: { start: document.positionAt(start), end: document.positionAt(start + length) },
    };
  }

  const line = sample.lines.find(
    ({ fileIndex, offset, text }) => fileIndex === file && offset <= start && start <= offset + text.length,
  );
  if (line) {
    const document = read(line.file);
    const column = start - line.offset;
    return { uri: document.uri, range: rangeIn(document, line, column, Math.min(length, line.text.length - column)) };
  }

  // The rest is code that the sample was given: a copy from another block, or a declaration in the way of other pages.
  const { text } = sample.compile!.files[file]!;
  const lineStart = text.lastIndexOf('\n', start) + 1;
  const [before, name] = [text.slice(lineStart, start).trimStart(), text.slice(start, start + length).split('\n')[0]!];
  const after = text
    .slice(start + name.length)
    .split('\n', 1)[0]!
    .replace(/;?\s*$/, '');
  const supplied = sample.data?.inference?.names.find((each) => each.name === name);
  const asWord = new RegExp(`(?<![\\w$.])${escapeRegExp(name)}(?![\\w$])`);
  const asCopy = new RegExp(`(?<=${escapeRegExp(before)})${escapeRegExp(name)}(?=${escapeRegExp(after)})`);
  if (supplied?.file && supplied.line) {
    const document = read(supplied.file);
    const below = lineNumbers(supplied.line - 1, document.lineCount);
    return (
      (supplied.origin === 'block' ? search(document, below, asCopy) : undefined) ?? search(document, below, asWord)
    );
  }
  const { document, position } = cursor;
  const nearestFirst = [...lineNumbers(0, position.line).reverse(), ...lineNumbers(position.line, document.lineCount)];
  return search(document, nearestFirst, asCopy);
}

function lineNumbers(from: number, to: number): number[] {
  return Array.from({ length: to - from }, (_, index) => from + index);
}

function search(document: TextDocument, lines: number[], pattern: RegExp): Location | undefined {
  for (const line of lines) {
    const found = pattern.exec(lineAt(document, line));
    if (!found) continue;
    const range = { start: { line, character: found.index }, end: { line, character: found.index + found[0].length } };
    return { uri: document.uri, range };
  }
  return undefined;
}
