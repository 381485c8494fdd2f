// Between our places and the protocol's positions. Both count UTF-16 units; ours start at 1 and leave out a byte-order mark.
import type { Position, Range, TextEdit } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Edit, Place } from '../../base/problem.js';
import { placeOf } from '../../core/documents/lines.js';
import type { Line } from '../../core/documents/types.js';

type LineAndColumn = Omit<Place, 'file'>;

export function positionOf(document: TextDocument, { line, column }: LineAndColumn): Position {
  return { line: Math.max(0, line - 1), character: Math.max(0, column - 1) + markLength(document, line - 1) };
}

export function placeAt(document: TextDocument, { line, character }: Position): LineAndColumn {
  return { line: line + 1, column: character + 1 - markLength(document, line) };
}

/** The range of a part of a line of code. */
export function rangeIn(document: TextDocument, line: Line, start: number, length: number): Range {
  const [from, to] = [placeOf(line, start), placeOf(line, start + length)];
  return { start: positionOf(document, from), end: positionOf(document, to) };
}

/** The text of a line, without its end. It counts from 0. */
export function lineAt(document: TextDocument, line: number): string {
  const range = { start: { line, character: 0 }, end: { line: line + 1, character: 0 } };
  return document.getText(range).replace(/[\r\n]+$/, '');
}

export function toTextEdit(document: TextDocument, edit: Edit): TextEdit {
  const end = positionOf(document, { line: edit.endLine, column: edit.endColumn });
  const lineEnd = /\r\n?|\n/.exec(document.getText())?.[0] ?? '\n';
  return { range: { start: positionOf(document, edit), end }, newText: edit.text.replaceAll('\n', lineEnd) };
}

function markLength(document: TextDocument, line: number): number {
  return line === 0 && document.getText().startsWith('\uFEFF') ? 1 : 0;
}
