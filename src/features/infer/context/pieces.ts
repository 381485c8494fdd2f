// Cuts a page's samples into pieces, through the cache.
import { isCode } from '../../../base/paths.js';
import type { Document } from '../../../core/documents/types.js';
import type { Sample } from '../../../core/samples/types.js';
import { positionsIn } from './imports.js';
import { prefersJsx, type Outlines } from './outlines.js';
import type { Piece } from './types.js';

/** In reading order. Samples that are checked as written are among them, since later ones may use their names. */
export async function piecesOf(document: Document, samples: Sample[], parsed: Outlines): Promise<Piece[]> {
  const files = samples
    .filter(({ kind, isSkipped, block }) => kind === 'code' && !isSkipped && !block.realFile)
    .flatMap((sample) =>
      sample.files.flatMap(({ name, text }, file) => {
        const isWritten = sample.lines.some((line) => line.fileIndex === file && line.role !== 'context');
        return isWritten && isCode(name) && !/\.d\.[cm]?ts$/.test(name)
          ? { sample, file, text, prefersJsx: prefersJsx(name) }
          : [];
      }),
    );
  const outlines = await parsed.of('outlines', files, (outline) => outline);

  const positions = positionsIn(document);
  return files.flatMap(({ sample, file }, index) => {
    const outline = outlines[index]!;
    // A sample that asks to be run is one program.
    const parts = sample.runs
      ? [{ firstRow: 0, statements: outline.parts.flatMap((part) => part.statements) }]
      : outline.parts;
    return parts.map((part, number) => {
      const endRow = parts[number + 1]?.firstRow ?? outline.rows.length;
      return { ...positions[sample.block.index]!, sample, file, outline, part, endRow };
    });
  });
}
