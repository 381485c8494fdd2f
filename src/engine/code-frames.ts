import path from 'node:path';
import type { CodeFrame, Place } from '../base/problem.js';
import { readTextFile } from '../core/documents/files/text-file.js';
import type { Document } from '../core/documents/types.js';

const LINES_BEFORE = 2;
const LINES_AFTER = 2;
const MAX_LINE_LENGTH = 2000;

/** Makes a function that gives the lines around a place, from a document or from any other file. */
export function codeFrameReader(documents: Document[], root: string): (place: Place) => CodeFrame | undefined {
  const texts = new Map(documents.map(({ file, text }) => [file, text]));
  const linesByFile = new Map<string, string[]>();

  return (place) => {
    const { file, line } = place;
    if (!linesByFile.has(file)) {
      const text = texts.get(file) ?? readText(path.resolve(root, file), place);
      linesByFile.set(file, text === '' ? [] : text.replace(/\n$/, '').split('\n'));
    }
    const lines = linesByFile.get(file)!;
    if (line > lines.length) return undefined;
    const firstLine = Math.max(1, line - LINES_BEFORE);
    return {
      firstLine,
      lines: lines.slice(firstLine - 1, line + LINES_AFTER).map((text) => text.slice(0, MAX_LINE_LENGTH)),
    };
  };
}

function readText(file: string, place: Place): string {
  try {
    return readTextFile(file, place.file, place).text;
  } catch {
    return '';
  }
}
