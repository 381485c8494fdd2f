import type { Config } from '../../../../config/schema.js';
import { Collector } from '../../collector.js';
import { splitFrontMatter } from '../../front-matter.js';
import { linesOf } from '../../lines.js';
import type { Document, Line } from '../../types.js';
import { readAsciidoc, type ParsedAsciidoc } from './read.js';

/** Asciidoctor's tree of a document that was read, for rendering. It throws where reading found a limit exceeded. */
export function parseAsciidoc(
  { text, file, path }: Pick<Document, 'text' | 'file' | 'path'>,
  { root }: Pick<Config, 'root'>,
  rewrite: (line: Line) => Line = (line) => line,
): Promise<ParsedAsciidoc> {
  return readAsciidoc(splitFrontMatter(linesOf(text, file)).body.map(rewrite), new Collector(), {
    path,
    root,
    rewrite,
  });
}
