// A whole document, to HTML.
import path from 'node:path';
import type { Config } from '../config/schema.js';
import { splitFrontMatter } from '../documents/front-matter.js';
import { linesOf, textOf } from '../documents/lines.js';
import type { DocumentResult } from '../engine/types.js';
import type { RenderedDocument, RenderOptions } from './types.js';

export async function renderDocument(
  result: DocumentResult,
  config: Pick<Config, 'render' | 'root'>,
  options: RenderOptions = {},
): Promise<RenderedDocument> {
  const { format, text, file } = result.document;
  const render =
    format === 'asciidoc'
      ? (await import('./asciidoc.js')).renderAsciidoc
      : (await import('./markdown.js')).renderMarkdown;
  const { html, title, headings } = await render(result, config, options);
  return { html, title: (await frontMatterTitle(text, file)) ?? (title || path.parse(file).name), headings };
}

async function frontMatterTitle(text: string, file: string): Promise<string | undefined> {
  const { parseDocument } = await import('yaml');
  const title = parseDocument(textOf(splitFrontMatter(linesOf(text, file)).yaml)).get('title');
  return typeof title === 'string' ? title : undefined;
}
