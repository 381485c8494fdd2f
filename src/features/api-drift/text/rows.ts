// Finds the tables and lists in which each row names something, such as an option, and may give its type.
import { groupBy } from '../../../base/group-by.js';
import { plainText, type Page, type ProseLine } from './page.js';

export interface Row {
  line: ProseLine;
  /** Where `name` is in the line. */
  offset: number;
  name: string;
  /** What stands before the name's dot, as in `options.retry`. */
  parent: string | undefined;
  type: string | undefined;
  /** The name of the list item that it is nested in. */
  under?: string | undefined;
}

interface Cell {
  line: ProseLine;
  offset: number;
  text: string;
}

const NAME_COLUMN =
  /^(name|options?|prop(ert(y|ies)|s)?|fields?|keys?|members?|methods?|settings?|attributes?|param(eter)?s?)( name)?$/i;
const ROW_NAME = /^(?:([\w$.]+)\.)?([A-Za-z_$][\w$]*)\??(?:\(.*\))?(?:: *(.+))?$/;
/** A name in code or in bold at the start of an item, or the term of an AsciiDoc description list. */
const ITEM =
  /^(\s*(?:[-+]|\*+) +)(\*{0,2}`[^`]+`\*{0,2}|\*\*[a-z][^*]*\*\*)(.*)|^()(`[^`]+`|[\w$.]+)( \(`[^`]+`\))?::(?: |$)/;
/** Between a name in code and an element that holds its type. */
const TYPE_BESIDE_NAME = /(?<=^\s*`[\w$]+`) *(?:<br ?\/?> *)?(?=<(?:Type\w*|code)\b)/;
const TYPE_AFTER_NAME = /^:? *\(`([^`]+)`[,)]|^: `([^`]+)` *(?:$|[-–—])/;

/** Each table or list, as its rows. */
export function rowGroupsIn(page: Page): Row[][] {
  const tables = page.document.format === 'asciidoc' ? asciidocTables(page.prose) : markdownTables(page.prose);
  return [...tables.map(rowsOfTable), ...listsIn(page.prose), ...optionHeadingsIn(page.prose)].filter(
    (rows) => rows.length > 0,
  );
}

function cellsOf(line: ProseLine): Cell[] {
  const cells = Array.from(line.text.matchAll(/(?<=^|\|)(?:\\.|[^|\\])*/g), ({ 0: text, index }) => ({
    line,
    offset: index,
    text,
  }));
  return /^\s*\|/.test(line.text) ? cells.slice(1) : cells;
}

function markdownTables(prose: ProseLine[]): Cell[][][] {
  return prose.flatMap(({ text }, index) => {
    if (index === 0 || !text.includes('|') || !/^[\s|:]*-[-\s|:]*$/.test(text)) return [];
    const rows = [cellsOf(prose[index - 1]!)];
    for (let at = index + 1; prose[at]?.line === prose[at - 1]!.line + 1 && prose[at]!.text.includes('|'); at++)
      rows.push(cellsOf(prose[at]!));
    return [rows];
  });
}

/** A row may take several lines, so the header's line says how many cells each has. */
function asciidocTables(prose: ProseLine[]): Cell[][][] {
  const fences = prose.flatMap(({ text }, index) => (/^\|={3,}\s*$/.test(text) ? index : []));
  return fences.flatMap((start, index) => {
    if (index % 2 === 1) return [];
    const lines = prose.slice(start + 1, fences[index + 1]).filter(({ text }) => /^\w?\|/.test(text));
    const cellsOfLines = lines.map((line) => cellsOf(line).slice(line.text.startsWith('|') ? 0 : 1));
    const cells = cellsOfLines.flat();
    // A header with a cell on each line ends at the first blank one.
    const firstGap = lines.findIndex(({ line }, at) => at > 0 && line > lines[at - 1]!.line + 1);
    const width = cellsOfLines[0]?.length === 1 ? firstGap : (cellsOfLines[0]?.length ?? 0);
    if (width < 1 || cells.length % width !== 0) return [];
    return [Array.from({ length: cells.length / width }, (_, row) => cells.slice(row * width, (row + 1) * width))];
  });
}

function rowsOfTable([header = [], ...body]: Cell[][]): Row[] {
  const labels = header.map(({ text }) => plainText(text));
  const nameColumn = labels.findIndex((label) => NAME_COLUMN.test(label));
  const typeColumn = labels.findIndex((label) => /^(data |value )?types?$/i.test(label));
  if (nameColumn < 0) return [];
  return body.flatMap((cells) => {
    // A column without a label, beside the names, holds those of nested options.
    const nested = labels[nameColumn + 1] === '' ? cells[nameColumn + 1] : undefined;
    const cell = nested?.text.trim() ? nested : cells[nameColumn];
    return (cell && rowOf(cell, cells[typeColumn]?.text)) ?? [];
  });
}

function listsIn(prose: ProseLine[]): Row[][] {
  let list = 0;
  let open: { indent: number; name: string | undefined }[] = [];
  const items = prose.flatMap((line) => {
    const found = ITEM.exec(line.text);
    // A paragraph or a heading ends a list. An AsciiDoc term has its description on the next line.
    if (!found && (line.headings[0]!.line === line.line || /^(?:\*\*|[^\s*+-].*:\s*$)/.test(line.text))) list++;
    const indent = /^\s*(?:[-+]|\*+)(?= )/.exec(line.text)?.[0].length;
    if (indent !== undefined) open = [{ indent, name: undefined }, ...open.filter((each) => each.indent < indent)];
    else if (/^\S/.test(line.text)) open = [];
    if (!found) return [];
    const [marker, text, rest = ''] = found[2] === undefined ? found.slice(4) : found.slice(1);
    const [, inBrackets, afterColon] = TYPE_AFTER_NAME.exec(rest) ?? [];
    const row = rowOf({ line, offset: marker!.length, text: text! }, inBrackets ?? afterColon);
    if (open[0]) open[0].name = row?.name;
    return row ? { row: { ...row, under: open[1]?.name }, key: `${list} ${marker}` } : [];
  });
  return [...groupBy(items, ({ key }) => key).values()].map((group) => group.map(({ row }) => row));
}

/** Headings such as "origin: `string`", by the heading that they stand under. */
function optionHeadingsIn(prose: ProseLine[]): Row[][] {
  const rows = prose.flatMap((line) => {
    const start =
      line.headings[0]!.line === line.line ? /(?<=^[#=]+ +(?:<[^<>]*> *)*)`?[a-z][\w$]*\??`?: /.exec(line.text) : null;
    const row = start && rowOf({ line, offset: start.index, text: line.text.slice(start.index) }, undefined);
    return row ? { ...row, line: { ...line, headings: line.headings.slice(1) } } : [];
  });
  return [...groupBy(rows, ({ line }) => line.headings[0]).values()];
}

function rowOf({ line, offset, text }: Cell, type: string | undefined): Row | undefined {
  const [, parent, name, ownType] = ROW_NAME.exec(plainText(text.replace(TYPE_BESIDE_NAME, ': '))) ?? [];
  if (name === undefined) return undefined;
  const start = text.indexOf(name, parent ? text.indexOf(parent) + parent.length : 0);
  const stated = type === undefined ? (/^[^:]*\(/.test(plainText(text)) ? undefined : ownType) : plainText(type);
  return start < 0 ? undefined : { line, offset: offset + start, name, parent, type: stated || undefined };
}
