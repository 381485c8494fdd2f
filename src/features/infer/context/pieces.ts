// Cuts a page's samples into pieces, through the cache.
import { isCode } from '../../../base/paths.js';
import type { Cache } from '../../../core/cache/types.js';
import type { Document } from '../../../core/documents/types.js';
import type { Sample } from '../../../core/samples/types.js';
import { positionsIn } from './imports.js';
import type { Piece } from './types.js';

/** In reading order. Samples that are checked as written are among them, since later ones may use their names. */
export async function piecesOf(document: Document, samples: Sample[], cache: Cache): Promise<Piece[]> {
  const files = samples
    .filter(({ kind, isSkipped, block }) => kind === 'code' && !isSkipped && !block.realFile)
    .flatMap((sample) =>
      sample.files.flatMap(({ name, text }, file) => {
        const isWritten = sample.lines.some((line) => line.fileIndex === file && line.role !== 'context');
        return isWritten && isCode(name) && !/\.d\.[cm]?ts$/.test(name)
          ? { sample, file, text, prefersJsx: /x$|js$/.test(name) }
          : [];
      }),
    );
  const key = files.map(({ text, prefersJsx }) => [text, prefersJsx]);
  const { value: outlines } = await cache.remember('outlines', key, async () => {
    const { outlineOf } = await import('../reading/outline.js');
    const value = files.map(({ text, prefersJsx }) => outlineOf(text, prefersJsx));
    return { value, reads: { files: [], directories: [] } };
  });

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
