// A whole document, to HTML.
import path from 'node:path';
import type { Config } from '../../../config/schema.js';
import { splitFrontMatter } from '../../../core/documents/front-matter.js';
import { linesOf, textOf } from '../../../core/documents/lines.js';
import type { Format } from '../../../core/documents/types.js';
import type { DocumentResult } from '../../../core/results.js';
import type { RenderedDocument, RenderOptions } from '../types.js';

export async function renderDocument(
  result: DocumentResult,
  config: Pick<Config, 'render' | 'root' | 'html'>,
  options: RenderOptions = {},
): Promise<RenderedDocument> {
  const { format, text, file } = result.document;
  const render = await rendererOf(format);
  const { html, title, headings } = await render(result, config, options);
  return { html, title: (await frontMatterTitle(text, file)) ?? (title || path.parse(file).name), headings };
}

async function rendererOf(format: Format): Promise<typeof import('./asciidoc.js').renderAsciidoc> {
  if (format === 'asciidoc') return (await import('./asciidoc.js')).renderAsciidoc;
  return format === 'html' ? (await import('./html.js')).renderHtml : (await import('./markdown.js')).renderMarkdown;
}

async function frontMatterTitle(text: string, file: string): Promise<string | undefined> {
  const { parseDocument } = await import('yaml');
  const title = parseDocument(textOf(splitFrontMatter(linesOf(text, file)).yaml)).get('title');
  return typeof title === 'string' ? title : undefined;
}
