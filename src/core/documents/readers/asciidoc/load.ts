import path from 'node:path';
import { Extensions, load, type Document } from '@asciidoctor/core';
import type { Collector } from '../../collector.js';
import { LIMITS } from '../../limits.js';
import type { Line } from '../../types.js';
import { logged } from './log.js';
import { SourceTracker } from './source.js';

/** Faults that change which blocks there are. The rest of what Asciidoctor logs is a matter of style. */
const STRUCTURAL = /preprocessor|^unterminated (example|sidebar|open|quote|admonition|table)|^include dropped/;

/** The one set-up of Asciidoctor. `lines` are those that it parsed, each with its place in the file that it came from. */
export async function loadAsciidoc(
  body: Line[],
  out: Collector,
  where: { path: string; root: string },
): Promise<{ tree: Document; lines: Line[] }> {
  const source = new SourceTracker(body, where, out);
  const registry = Extensions.create();
  registry.preprocessor(function () {
    this.process((_, reader) => void source.listenTo(reader));
  });
  registry.includeProcessor(function () {
    this.handles(() => true);
    this.process((_, reader, target, attributes) => source.include(reader, target, attributes));
  });

  const { dir, name, ext } = path.parse(where.path);
  const [tree, messages] = await logged((logger) =>
    load(
      body.map((line) => line.text),
      {
        safe: 'safe',
        base_dir: dir,
        sourcemap: true,
        extension_registry: registry,
        logger,
        // A document may not make Asciidoctor read files or URLs behind the cache's back.
        attributes: {
          docfile: where.path,
          docdir: dir,
          docname: name,
          docfilesuffix: ext,
          'data-uri!': '',
          'docinfo!': '',
          'max-attribute-value-size': LIMITS.attributeLength,
        },
      },
    ),
  ).catch((error: unknown) => Promise.reject(source.refusal ?? error));

  for (const { text, sourceLocation } of out.hidden ? [] : messages) {
    if (STRUCTURAL.test(text))
      out.fault(source.placeAt(sourceLocation), `Asciidoctor reports: ${text}. Fix the syntax.`);
  }
  return { tree, lines: source.lines };
}
