import { parse, printParseErrorCode, type ParseError } from 'jsonc-parser';
import { markdownTable } from 'markdown-table';
import type { Place } from '../../../base/problem.js';
import { directiveError } from '../../embeds/shared/workspace.js';
import { macroNamed, substitute, type Compilation } from './compilation.js';

/** The content of a fence that holds an array of arrays. */
export function parseRows(json: string, place: Place): unknown[][] {
  const errors: ParseError[] = [];
  const rows: unknown = parse(json, errors, { allowTrailingComma: true });
  if (errors[0]) {
    const line = place.line + json.slice(0, errors[0].offset).split('\n').length;
    throw directiveError(
      { ...place, line },
      `This is not valid JSON (${printParseErrorCode(errors[0].error)}). Fix the syntax.`,
    );
  }
  if (Array.isArray(rows) && rows.every(Array.isArray)) return rows;
  throw directiveError(place, 'This block must hold an array of arrays. Write it as [["a", "b"], ["c", "d"]].');
}

export function oneLine(text: string): string {
  return text.trim().replace(/\s+/g, ' ');
}

export function table(rows: string[][]): string {
  const cell = (text: string): string => text.replace(/(?<!\\)\|/g, '\\|').replace(/\s*\n\s*/g, '<br/>');
  return markdownTable(rows.map((row) => row.map(cell)));
}

export function tableBlock(json: string, macro: string, place: Place, { tableMacros }: Compilation): string {
  const textOf = (cell: unknown): string =>
    typeof cell === 'string' ? cell : cell === null ? '' : JSON.stringify(cell);
  const [head, ...rows] = parseRows(json, place).map((row) => row.map(textOf));
  if (!head) throw directiveError(place, 'This table has no rows. Give it at least its headings.');
  if (!macro) return table([head, ...rows]);
  const columns = macroNamed(tableMacros, macro, 'TABLE-MACRO', place)
    .split(/(?<!\\),/)
    .map((column) => column.trim().replaceAll('\\,', ','));
  return table([head, ...rows.map((row) => columns.map((column) => substitute(column, row, macro, place)))]);
}
