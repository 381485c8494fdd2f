import fs from 'node:fs';
import { messageOf, problem, type Place, type Problem } from '../../../base/problem.js';
import { DocumentError, refuseIfLarge } from '../limits.js';
import { placeOf } from '../lines.js';
import type { Line } from '../types.js';
import { decode, normalize, type Decoded } from './encoding.js';

const CAUSES: Record<string, string> = {
  ENOENT: 'It does not exist. Check the path.',
  ENOTDIR: 'It does not exist. Check the path.',
  EACCES: 'Permission is denied. Grant it, or leave it out with "exclude".',
  ELOOP: 'It is a symbolic link that leads in a circle. Fix or remove the link.',
};

/** A file's text, normalized. Throws a `DocumentError` at `place`, in which the file is called `name`. */
export function readTextFile(file: string, name: string, place: Place): Decoded {
  try {
    const stats = fs.statSync(file);
    if (stats.isDirectory()) fs.accessSync(file, fs.constants.R_OK);
    // Reading a pipe or a device might never end.
    if (!stats.isFile()) throw new Error('It is not a regular file. Name a text file.');
    refuseIfLarge(place, stats.size);
    const { text, encoding } = decode(fs.readFileSync(file));
    return { text: normalize(text), encoding };
  } catch (error) {
    if (error instanceof DocumentError) throw error;
    const { code } = error as NodeJS.ErrnoException;
    const cause = code ? (CAUSES[code] ?? `The system reports ${code}. Check the file.`) : messageOf(error);
    throw new DocumentError(problem('bad-document', place, `${name} cannot be read. ${cause}`));
  }
}

/** Several letters in a row beyond ASCII, or UTF-8 read as single bytes: no Western European text looks so. */
const NOT_WESTERN = /[^\0-\x7f]{4}|[ÂÃ][^\0-\x7f]|â€/;

/**
 * For a file that is not Unicode. Reading it as Windows-1252 is safe while its prose looks Western European and its
 * code is ASCII, as no verdict then depends on the guess.
 */
export function checkLegacyEncoding(all: Line[], code: Line[]): Problem[] {
  for (const [lines, pattern] of [[code, /[^\0-\x7f]/] as const, [all, NOT_WESTERN] as const]) {
    const line = lines.find(({ text }) => pattern.test(text));
    if (!line) continue;
    const message =
      'This file is not valid UTF-8, and nothing tells which legacy encoding this character is in. ' +
      'It was read as Windows-1252. Save the file as UTF-8.';
    return [problem('bad-document', placeOf(line, line.text.search(pattern)), message)];
  }
  return [];
}
