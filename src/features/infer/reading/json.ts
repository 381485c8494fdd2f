// JSON as docs show it: with elisions, as a few members, or as several values.
import { parse, printParseErrorCode, type ParseError } from 'jsonc-parser';
import { blank } from '../../../core/documents/lines.js';

export interface JsonReading {
  readings: string[];
  /** The first error under the best reading. Its offset is in the text as written. */
  error?: ParseError;
  /** The block may not be meant to parse. */
  isDoubtful?: boolean;
}

const STRING = String.raw`"(?:\\.|[^"\\\n])*"`;
const COMMENT = String.raw`//.*(?!.)|/\*(?:(?!\*/)[^])*\*/`;
const ELISION = String.raw`(?:\.{2,}|…|<[\w .-]+>)(?:[\w ]*$)?`;
const GAP = new RegExp(String.raw`${STRING}|${COMMENT}|(?<colon>:\s*)?${ELISION}(?<comma>[ \t]*,)?`, 'gm');
const LAST_COMMA = new RegExp(
  String.raw`${STRING}|${COMMENT}|,(?=(?<after>(?:\s|${COMMENT})*)(?<closer>[}\]]|$))`,
  'g',
);
const FIRST_MEMBER = new RegExp(String.raw`^(\s|${COMMENT})*${STRING}\s*:`);
/** Outside strings: what JavaScript, a type, a template, a diff or a transcript has, and JSON has not. */
const FOREIGN = /\b(?!true\b|false\b|null\b)[A-Za-z_]|['|$%#>]|\{\{|^\s*[-+] /m;

export function readJson(written: string): JsonReading {
  if (!firstError(written)) return { readings: [] };
  const filled = written.replace(GAP, (found, colon?: string, comma: string = '') => {
    if (/^["/]/.test(found)) return found;
    return colon ? `${colon}0`.padEnd(found.length - comma.length) + comma : blank(found);
  });
  // A comma before an elision, a comment or the block's end is followed by something that is not shown.
  const text = filled.replace(LAST_COMMA, (found, after: string, closer: string, at: number) =>
    found === ',' && (closer === '' || written.slice(at + 1, at + 1 + after.length).trim() !== '') ? ' ' : found,
  );
  const isMembers = FIRST_MEMBER.test(text);
  const errorIn = (allowTrailingComma: boolean): ParseError | undefined =>
    isMembers ? shifted(firstError(`{${text}\n}`, allowTrailingComma), -1) : errorInValues(text, allowTrailingComma);

  const error = errorIn(false);
  const readings = [
    ...(filled === written ? [] : ['with elisions']),
    isMembers ? 'object members' : 'a list of values',
  ];
  if (!error) return { readings };
  const bare = text.replace(new RegExp(`${STRING}|${COMMENT}`, 'g'), '""');
  // Many files that are called JSON, tsconfig.json among them, allow a last comma. Members may run on to the file's end.
  const isDoubtful =
    !errorIn(true) || (isMembers && !firstError(`{${text}`)) || FOREIGN.test(bare) || filled !== written;
  return { readings, error: { ...error, offset: Math.min(error.offset, written.length) }, isDoubtful };
}

function firstError(text: string, allowTrailingComma = false): ParseError | undefined {
  const errors: ParseError[] = [];
  parse(text, errors, { allowTrailingComma, allowEmptyContent: true });
  return errors[0];
}

function shifted(error: ParseError | undefined, by: number): ParseError | undefined {
  return error && { ...error, offset: error.offset + by };
}

function errorInValues(text: string, allowTrailingComma: boolean): ParseError | undefined {
  for (let start = 0; ;) {
    const error = shifted(firstError(text.slice(start), allowTrailingComma), start);
    if (!error || printParseErrorCode(error.error) !== 'EndOfFileExpected') return error;
    const next = /^,?\s*(?=[{["/])/.exec(text.slice(error.offset));
    if (!next) return error;
    start = error.offset + next[0].length;
  }
}
