import { relativeTo } from '../../../base/paths.js';
import { messageOf } from '../../../base/problem.js';
import { commentMarkerOf } from '../../../config/evaldown.js';
import type { Config } from '../../../config/schema.js';
import { htmlParseSettings, type HtmlParseSettings } from '../../../config/sources.js';
import { Collector } from '../collector.js';
import { normalize } from '../files/encoding.js';
import { checkLegacyEncoding, readTextFile } from '../files/text-file.js';
import { EXTENSIONS, formatOf, isHtmlFile } from '../format.js';
import { splitFrontMatter } from '../front-matter.js';
import { findSiteGenerator } from './site-generator.js';
import { DocumentError, refuseIfLarge } from '../limits.js';
import { linesOf, textOf } from '../lines.js';
import { docusaurusFormatOf } from '../notations/docusaurus-format.js';
import { readFrontMatter } from '../settings.js';
import { addTypedSources } from './typed-source.js';
import type { Document, DocumentInput, Format, Line } from '../types.js';

type Reader = (
  body: Line[],
  out: Collector,
  where: DocumentInput & { root: string; html: HtmlParseSettings; frontMatter: string },
) => Promise<unknown>;

function markdownReader(format: 'markdown' | 'mdx'): Reader {
  return async (body, out, { path, tags, frontMatter }) => {
    const meant =
      out.generator?.name === 'docusaurus' ? docusaurusFormatOf(format, out.generator, frontMatter) : format;
    // Markdoc has no indented code. In a `.md` that is read as MDX, syntax errors are left to the site's own build.
    const isLoose = /\.mdoc$/i.test(path) || (format === 'markdown' && meant === 'mdx');
    return (await import('./markdown/read.js')).readMarkdown(body, isLoose ? 'loose' : meant, out, tags);
  };
}

/** Each parser loads with the first document that needs it. */
const READERS: Record<Format, Reader> = {
  markdown: markdownReader('markdown'),
  mdx: markdownReader('mdx'),
  asciidoc: async (body, out, where) => (await import('./asciidoc/read.js')).readAsciidoc(body, out, where),
  html: async (body, out, { html }) => (await import('./html/read.js')).readHtml(body, out, html),
};

/** Never throws: whatever goes wrong is among the document's problems. */
export async function readDocument(
  input: DocumentInput,
  config: Pick<Config, 'root'> & Partial<Config>,
  generator = findSiteGenerator(input.path, config.root),
): Promise<Document> {
  const { root } = config;
  const { path } = input;
  const file = relativeTo(root, path);
  const format = input.format ?? formatOf(path) ?? (isHtmlFile(path) ? 'html' : undefined);
  const top = { file, line: 1, column: 1 };
  const out = new Collector(commentMarkerOf(config), generator);
  let text = '';
  try {
    const read = input.text === undefined ? readTextFile(path, file, top) : { text: normalize(input.text) };
    refuseIfLarge(top, read.text.length, read.text.split('\n').length);
    text = read.text;
    const lines = linesOf(text, file);
    const reader = format && READERS[format];
    if (reader) {
      const { yaml, body } = splitFrontMatter(lines);
      await readFrontMatter(yaml, out);
      await reader(body, out, { ...input, root, html: htmlParseSettings(config), frontMatter: textOf(yaml) });
      addTypedSources(out.items, { root, file, format, text });
    } else {
      out.fault(top, `The format of ${file} is unknown. Give it one of ${Object.keys(EXTENSIONS).join(', ')}.`);
    }
    if ('encoding' in read && read.encoding === 'windows-1252') {
      const code = out.items.flatMap((item) => (item.kind === 'block' ? item.lines : []));
      out.problems.push(
        ...checkLegacyEncoding(
          lines,
          code.filter((line) => line.file === file),
        ),
      );
    }
  } catch (error) {
    if (error instanceof DocumentError) out.problems.push(error.problem);
    else
      out.fault(top, `${file} could not be parsed (${messageOf(error)}). Simplify it, or leave it out with "exclude".`);
  }
  const { items, links, settings, problems, includes, elements } = out;
  return {
    file,
    path,
    format: format ?? 'markdown',
    text,
    items,
    links,
    settings,
    problems,
    includes: [...includes],
    ...(input.tags && { elements }),
  };
}
