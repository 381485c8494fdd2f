import fs from 'node:fs';
import path from 'node:path';
import { groupBy } from '../../base/group-by.js';
import { Collector } from '../../core/documents/collector.js';
import { decode, normalize } from '../../core/documents/files/encoding.js';
import { placeOf } from '../../core/documents/lines.js';
import type { Document, Item } from '../../core/documents/types.js';
import type { Example } from './types.js';

/** A document for each source file that has `@example` blocks. Every line keeps its place in that file. */
export function exampleDocuments(examples: Example[], root: string): Document[] {
  return [...groupBy(examples, ({ opening }) => opening.file)].map(([file, inFile]) => {
    // Two projects may document one file. The example was written for the one that has more of its names.
    const distinct = [...groupBy(inFile, ({ opening }) => opening.line).values()].map((same) =>
      same.reduce((best, each) => (each.imports.length > best.imports.length ? each : best)),
    );
    return {
      file,
      path: path.resolve(root, file),
      format: 'markdown',
      text: normalize(decode(fs.readFileSync(path.resolve(root, file))).text),
      items: distinct.sort((a, b) => a.opening.line - b.opening.line).flatMap(itemsOf),
      links: [],
      settings: { select: 'all' },
      problems: [],
      includes: [],
    };
  });
}

function itemsOf({ symbol, lang, meta, opening: place, imports, lines }: Example): Item[] {
  const start = placeOf(lines[0]!);
  const scope = imports ? [imports, '// ---cut---'].map((text) => ({ ...place, text })) : [];
  return [
    { kind: 'heading', depth: 2, text: symbol, place },
    { ...new Collector().block({ lang, meta, lines: [...scope, ...lines], place, start }), id: null, title: null },
  ];
}
