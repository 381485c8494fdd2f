// A sample's files as the compiler got them, with what the author did not write in the block set apart.
import type { PlacedLine, Sample } from '../../core/samples/types.js';
import { printable, type Colors } from '../../output/reporters/problems.js';

interface Row {
  text: string;
  /** Absent for a line that inference supplied. */
  source: PlacedLine | undefined;
}

const ADDED = '+';
const CHANGED = '~';

export function formatListing(sample: Sample, colors: Colors): string {
  const files = (sample.compile?.files ?? sample.files).map(({ name, text }, index) => ({
    name,
    rows: rowsOf(text, index, sample.lines),
  }));
  const allRows = files.flatMap(({ rows }) => rows);
  const width = Math.max(1, ...allRows.map((row) => numberOf(row).length));

  const formatRow = (row: Row, index: number, rows: Row[]): string => {
    const text = printable(row.text);
    const sign = signOf(row);
    const gutter = `${colors.cyan(sign)} ${colors.dim(`${numberOf(row).padStart(width)} │`)}`;
    const origin = originOf(row, rows[index - 1]);
    const code = sign === ADDED ? colors.cyan(text) : text;
    return `  ${gutter}${text && ` ${code}`}${origin ? colors.dim(`  ← ${printable(origin)}`) : ''}`;
  };
  const signs = new Set(allRows.map(signOf));
  const legend = [
    ...(signs.has(ADDED) ? [`${ADDED} is not in the block`] : []),
    ...(signs.has(CHANGED) ? [`${CHANGED} was changed so that it compiles`] : []),
  ];
  return [
    ...files.map(({ name, rows }) => {
      const heading = sample.compile ? `Compiled as ${printable(name)}` : 'Not compiled';
      return [colors.bold(heading), ...rows.map(formatRow)].join('\n');
    }),
    ...(legend.length > 0 ? [colors.dim(`  ${legend.join('; ')}.`)] : []),
  ].join('\n\n');
}

function rowsOf(fileText: string, fileIndex: number, lines: PlacedLine[]): Row[] {
  const byOffset = new Map(lines.filter((line) => line.fileIndex === fileIndex).map((line) => [line.offset, line]));
  let offset = 0;
  return fileText.split('\n').map((text) => {
    const source = byOffset.get(offset);
    offset += text.length + 1;
    return { text, source };
  });
}

function signOf({ text, source }: Row): string {
  if (source?.role !== 'own') return ADDED;
  return text === source.text ? ' ' : CHANGED;
}

function numberOf({ source }: Row): string {
  return source?.role === 'own' ? String(source.line) : '';
}

/** Where a run of prepended or hidden lines is written. Only its first line says so. */
function originOf({ source }: Row, previous: Row | undefined): string | undefined {
  if (!source || source.role === 'own') return undefined;
  const above = previous?.source;
  if (above?.role === source.role && above.file === source.file && above.line === source.line - 1) return undefined;
  return source.isPreamble ? 'the preamble' : `${source.file}:${source.line}`;
}
