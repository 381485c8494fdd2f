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

/** A quote or a key as JavaScript writes it. In a file that must be JSON, that is a slip and not another language. */
const JAVASCRIPT_SPELLING = /'[^'\n]*'|[\w$]+(?=\s*:)/g;
/** Files whose tools read JSON with comments and last commas. */
const ALLOWS_LAST_COMMA =
  /\.json[c5]$|\.vscode\/|(^|[/.])([jt]sconfig\b[^/]*|settings|launch|tasks|keybindings|extensions|devcontainer|deno|turbo|typedoc|babelrc|babel\.config)\.json$/;
/** The errors that a bracket in an elided part would not explain. */
const LOCAL_ERRORS = new Set([
  'CommaExpected',
  'ColonExpected',
  'PropertyNameExpected',
  'ValueExpected',
  'InvalidSymbol',
]);

/** `file` is what the reader is told to save it as. */
export function readJson(written: string, file?: string): JsonReading {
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

  const error = errorIn(file !== undefined && ALLOWS_LAST_COMMA.test(file));
  const readings = [
    ...(filled === written ? [] : ['with elisions']),
    isMembers ? 'object members' : 'a list of values',
  ];
  if (!error) return { readings };
  const bare = text.replace(new RegExp(`${STRING}|${COMMENT}`, 'g'), '""');
  const runsToEndOfFile = isMembers && !firstError(`{${text}`);
  const isElided = filled !== written;
  const isBesideElision = written.slice(text.slice(0, error.offset).trimEnd().length, error.offset).trim() !== '';
  const isLocal =
    LOCAL_ERRORS.has(printParseErrorCode(error.error)) && !isBesideElision && error.offset < text.trimEnd().length;
  // A block that names no file may be of one that allows a last comma.
  const isDoubtful =
    runsToEndOfFile ||
    (file === undefined || file.endsWith('.json5')
      ? !errorIn(true) || FOREIGN.test(bare) || isElided
      : FOREIGN.test(bare.replace(JAVASCRIPT_SPELLING, '""')) || (isElided && !isLocal));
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
