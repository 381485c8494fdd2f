// Gives a sample the files that are compiled in its place: each piece with its context, as a TypeScript module.
import type { SampleFile } from '../../../core/compilers/types.js';
import { headerLength } from '../../../core/samples/header.js';
import { probeOf, spansOf } from '../../../core/samples/request.js';
import type { ReplayScope, Sample } from '../../../core/samples/types.js';
import { requiredType } from './commonjs.js';
import { contextOf, isJavaScript, requiredBy, type Context, type Withdrawal, type Supplied } from './context.js';
import { withinMarkup } from './component.js';
import type { PageNames } from './names.js';
import type { Piece } from './types.js';

/** Lines of a compiled file that have one origin: a row of the outline, or a supplied statement. */
export interface Segment {
  text: string;
  start: number;
  row?: number;
  /** An index into the sample's lines, if the author wrote it. */
  line?: number;
  supplied?: Supplied;
}

export interface Module extends Context {
  piece: Piece;
  /** An index into the rewritten sample's files. */
  file: number;
  segments: Segment[];
}

export interface Rewritten {
  sample: Sample;
  modules: Module[];
}

/** As long as `return`. The compiler does not check the value of a `return` that has no function. */
const KEEPS_VALUE = '___ = ';

/** `pieces` are the sample's own. */
export function rewrite(
  original: Sample,
  pieces: Piece[],
  names: PageNames,
  withdrawal?: Withdrawal,
  replayScope?: ReplayScope,
): Rewritten {
  const request = original.compile!;
  const lines = original.lines.map((line) => ({ ...line }));
  const files = [...original.files];
  const compiled: SampleFile[] = [...request.files];
  let { entry } = original;

  const modules = pieces.map((piece): Module => {
    const context = contextOf(piece, names, withdrawal, replayScope);
    const file = piece.part.firstRow === 0 ? piece.file : files.length;
    const segments = segmentsOf(replayScope ? withCommentsBelow(piece) : piece, context.supplied);
    for (const { line, start } of segments) {
      if (line !== undefined) Object.assign(lines[line]!, { fileIndex: file, offset: start });
    }
    const text = segments.map((each) => each.text).join('\n');
    const written = original.files[piece.file]!.name;
    // Only a lone `index` file is kept from hiding the project's own, so each of several parts gets a number.
    const keepsName = pieces.length === 1 || (file === piece.file && original.files.length > 1);
    const name = keepsName ? written : written.replace(/(?=\.\w+$)/, `.${file + 1}`);
    // JavaScript is compiled as TypeScript, which can share a program, and is run as it is.
    const compiledName = name.replace(/\.([cm]?)[jt]sx?$/, (_, format) =>
      piece.outline.hasJsx ? '.tsx' : `.${isJavaScript(piece) ? '' : format}ts`,
    );
    const staysJavaScript = isJavaScript(piece) && !context.supplied.some((each) => each.isTypeScript);
    files[file] = { name: staysJavaScript ? name : compiledName, text };
    if (written === original.entry && file === piece.file) entry = files[file].name;

    const shown = segments.flatMap(({ line }) =>
      line === undefined || original.notation.cut.has(line) ? [] : lines[line]!,
    );
    const hovers = request.files[piece.file]!.hovers.length > 0 ? spansOf(shown) : [];
    compiled[file] = { name: compiledName, text: text + typedRequire(piece, context.supplied, names), hovers };
    return { ...context, piece, file, segments };
  });

  const probes = original.questions.map((question) => probeOf(question, lines));
  // A sample that runs needs real files, so its aliases are the project's.
  const hidesAliases = original.runs ? undefined : { except: names.library.configured };
  const compile = { ...request, files: compiled, probes, forceModule: true, needsSuggestions: false, hidesAliases };
  return { sample: { ...original, lines, files, entry, compile }, modules };
}

/** A comment directly below a part's last statement may claim its value, so for running it stays with that part. */
function withCommentsBelow(piece: Piece): Piece {
  const { outline, part, endRow } = piece;
  const moved = (row: number): number => {
    const next = row > 0 ? outline.parts.find(({ firstRow }) => firstRow === row)?.statements[0] : undefined;
    while (next && row < next.firstRow && outline.rows[row]!.text.trim() !== '') row++;
    return row;
  };
  return { ...piece, part: { ...part, firstRow: moved(part.firstRow) }, endRow: moved(endRow) };
}

function segmentsOf(piece: Piece, supplied: Supplied[]): Segment[] {
  const { sample, file, outline, part, endRow, markup } = piece;
  const inFile = [...sample.lines.keys()]
    .filter((index) => sample.lines[index]!.fileIndex === file)
    .sort((a, b) => sample.lines[a]!.offset - sample.lines[b]!.offset);
  const rows = outline.rows.slice(part.firstRow, endRow).map(({ text, line }, index) => {
    const row = part.firstRow + index;
    for (const { column } of sample.runs ? [] : outline.returns.filter((each) => each.row === row)) {
      text = text.slice(0, column) + KEEPS_VALUE + text.slice(column + KEEPS_VALUE.length);
    }
    return { text, row, ...(line !== null && { line: inFile[line]! }) };
  });
  const header = headerLength(rows);
  const statements = supplied
    .filter(({ closing }) => !closing)
    .map((each) => ({ text: each.text.replace(/;?$/, ';'), supplied: each }));
  const functions = supplied.filter(({ closing }) => closing);
  const lastImport = part.statements.findLast(({ kind }) => kind === 'import');
  const body = Math.max(header, lastImport ? lastImport.lastRow + 1 - part.firstRow : 0);
  const all = markup
    ? withinMarkup(markup, outline, rows, statements)
    : [
        ...rows.slice(0, header),
        ...statements,
        ...rows.slice(header, body),
        ...functions.map((each) => ({ text: each.text, supplied: each })),
        ...rows.slice(body),
        ...functions.toReversed().map((each) => ({ text: each.closing!, supplied: each })),
      ];
  let start = 0;
  return all.map((each) => {
    const segment = { ...each, start };
    start += each.text.length + 1;
    return segment;
  });
}

/** In a TypeScript file, `require` would give `any`. */
function typedRequire({ outline, part, markup }: Piece, supplied: Supplied[], names: PageNames): string {
  const declaresIt = part.statements.some(({ declares }) => declares.some(({ name }) => name === 'require'));
  const required = [...new Set([...outline.required, ...supplied.flatMap(requiredBy)])];
  if (required.length === 0 || declaresIt || markup) return '';
  const overloads = required.map(
    (id) => `(id: ${JSON.stringify(id)}): ${requiredType(id, names.requireResultOf(id))}; `,
  );
  return `\ndeclare const require: { ${overloads.join('')}(id: string): any; [member: string]: any };`;
}
