// Cuts a page's samples into pieces, through the cache.
import { isCode, isDeclarationFile } from '../../../base/paths.js';
import type { Document } from '../../../core/documents/types.js';
import type { Sample } from '../../../core/samples/types.js';
import { markupOf, withMarkup, type Markup } from '../reading/markup.js';
import { positionsIn } from './imports.js';
import { prefersJsx, type Code, type Outlines } from './outlines.js';
import type { Piece } from './types.js';

/** In reading order. Samples that are checked as written are among them, since later ones may use their names. */
export async function piecesOf(document: Document, samples: Sample[], parsed: Outlines): Promise<Piece[]> {
  const files = samples
    .filter(
      ({ kind, mayBeIncomplete, isSkipped, block }) =>
        (kind === 'code' || (kind === 'other' && mayBeIncomplete)) && !isSkipped && !block.realFile,
    )
    .flatMap((sample) =>
      sample.files.flatMap(({ name, text }, file) => {
        const isWritten = sample.lines.some((line) => line.fileIndex === file && line.role !== 'context');
        const code = isWritten && codeOf(sample, name, text);
        return code ? { sample, file, ...code } : [];
      }),
    );
  const outlines = await parsed.of('outlines', files, (outline) => outline);

  const positions = positionsIn(document);
  return files.flatMap(({ sample, file, markup }, index) => {
    const outline = markup ? withMarkup(outlines[index]!, markup) : outlines[index]!;
    // A sample that asks to be run is one program.
    const parts = sample.runs
      ? [{ firstRow: 0, statements: outline.parts.flatMap((part) => part.statements) }]
      : outline.parts;
    return parts.map((part, number) => {
      const endRow = parts[number + 1]?.firstRow ?? outline.rows.length;
      return { ...positions[sample.block.index]!, sample, file, outline, part, endRow, markup };
    });
  });
}

/** What there is to outline in one of a sample's files. */
function codeOf({ language }: Sample, name: string, text: string): (Code & { markup?: Markup }) | undefined {
  if (language && name.endsWith(`.${language.extension}`)) {
    const markup = markupOf(text);
    return { text: markup.script, prefersJsx: markup.language.endsWith('x'), markup };
  }
  return isCode(name) && !isDeclarationFile(name) ? { text, prefersJsx: prefersJsx(name) } : undefined;
}
