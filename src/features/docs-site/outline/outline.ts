// Reads what other pages need to know of a document: its metadata, anchors, links and demos.
import path from 'node:path';
import type { Nodes, Root } from 'mdast';
import type { PluggableList } from 'unified';
import { SKIP, visit } from 'unist-util-visit';
import { relativeTo } from '../../../base/paths.js';
import { messageOf, type Place } from '../../../base/problem.js';
import type { Computed } from '../../../core/cache/types.js';
import { Collector } from '../../../core/documents/collector.js';
import { readTextFile } from '../../../core/documents/files/text-file.js';
import { formatOf } from '../../../core/documents/format.js';
import { splitFrontMatter } from '../../../core/documents/front-matter.js';
import { linesOf, placeOf } from '../../../core/documents/lines.js';
import { readDocument } from '../../../core/documents/readers/read.js';
import type { Document, Line } from '../../../core/documents/types.js';
import { anchorOf, findTags } from '../../raml/tags.js';
import type { Outline } from '../shared/types.js';
import { heroLinksOf } from './hero.js';
import { importsIn, isPart } from './imports.js';
import { readMetadata } from './metadata.js';
import { parsePage } from './parse.js';
import { demoMetaOf, nameHeadings } from './syntax.js';
import { tagsIn, urlsOf } from './tags.js';

/** A document that cannot be read has an empty outline. Checking it tells why. `plugins` may add syntax. */
export async function readOutline(
  file: string,
  root: string,
  plugins: PluggableList,
  text?: string,
): Promise<Computed<Outline>> {
  const document = await readDocument({ path: file, text }, { root });
  const source = linesOf(document.text, document.file);
  const isRefused = document.problems.some(({ rule }) => rule === 'limit-exceeded');
  const read = (): Promise<Outline> =>
    formatOf(file) === 'asciidoc'
      ? asciidocOutline(document, source, root)
      : markdownOutline(document, source, plugins);
  const empty = (): Outline => ({
    ...readMetadata(splitFrontMatter(source).yaml, source),
    anchors: [],
    links: [],
    parts: [],
    demos: [],
  });
  const outlineAfterError = (error: unknown): Outline => {
    const outline = empty();
    // The checker does not parse `:::` containers, so it misses a tag that opens inside one and closes outside.
    if (!document.problems.some(({ rule, severity }) => rule === 'bad-document' && severity === 'error'))
      outline.faults.push(syntaxErrorOf(error, source));
    return outline;
  };
  const value = isRefused ? empty() : await read().catch(outlineAfterError);
  value.links.push(...heroLinksOf(value.metadata, splitFrontMatter(source).yaml));
  value.anchors.push(
    ...document.items.flatMap((item) => (item.kind === 'block' && !item.hidden && item.id ? item.id : [])),
  );
  return {
    value,
    reads: { files: [file, ...document.includes], directories: [] },
    transient: document.problems.length > 0,
  };
}

function syntaxErrorOf(error: unknown, source: Line[]): Outline['faults'][number] {
  const { line = 1, column = 1 } = error as Partial<Place>;
  const message = `This document cannot be made a page: ${messageOf(error).replace(/\.$/, '')}. Fix the syntax.`;
  return { ...placeOf(source[line - 1] ?? source[0]!, column - 1), message };
}

async function markdownOutline(
  { text, format, file }: Document,
  source: Line[],
  plugins: PluggableList,
): Promise<Outline> {
  const { tree } = await parsePage(text, format === 'mdx', plugins);
  const headings = nameHeadings(tree);
  const { metadata, faults } = readMetadata(splitFrontMatter(source).yaml, source);
  if (headings[0]?.depth === 1) metadata.title ??= headings[0].text;
  return {
    metadata,
    faults,
    parts: importsIn(tree)
      .filter(({ source }) => isPart(source.value))
      .map(({ source: { value }, line, column }) => ({ file, line, column, part: path.posix.join(file, '..', value) })),
    ...targetsIn(
      tree,
      source,
      headings.map(({ id }) => id),
    ),
  };
}

function targetsIn(tree: Root, source: Line[], anchors: string[]): Pick<Outline, 'anchors' | 'links' | 'demos'> {
  const links: Outline['links'] = [];
  const demos: Outline['demos'] = [];
  anchors.push(...findTags(tree).flatMap(({ tag, isOwn }) => (isOwn ? [] : anchorOf(tag))));
  visit(tree, (node) => {
    const place = placeIn(node, source);
    const meta = demoMetaOf(node);
    if (meta !== undefined) {
      demos.push({ ...place, meta });
      return SKIP;
    }
    if (node.type === 'containerDirective' && node.attributes?.id) anchors.push(node.attributes.id);
    if (node.type === 'footnoteDefinition') {
      const name = encodeURIComponent(node.identifier.toLowerCase());
      anchors.push('footnote-label', `user-content-fn-${name}`, `user-content-fnref-${name}`);
    }
    if ('url' in node) links.push({ ...place, url: node.url });
    for (const tag of tagsIn(node)) {
      const { id, name } = tag.attributes;
      anchors.push(...[id, tag.name === 'a' ? name : undefined].filter((each) => each !== undefined));
      links.push(...urlsOf(tag).map((url) => ({ ...placeIn(node, source, tag.offset), url })));
    }
    return undefined;
  });
  return { anchors, links, demos };
}

/** `offset` is within a node of HTML, whose later lines lack the marks of the list or quote around it. */
function placeIn(node: Nodes, source: Line[], offset = 0): Place {
  const { line = 1, column = 1 } = node.position?.start ?? {};
  const html = node.type === 'html' ? node.value : '';
  const above = html.slice(0, offset).split('\n').length - 1;
  const at = source[line - 1 + above] ?? source[0]!;
  return placeOf(at, above === 0 ? column - 1 + offset : at.text.length - html.slice(offset).split('\n')[0]!.length);
}

/** Asciidoctor makes anchors and links as it converts, and keeps no places for them, so those are searched for. */
async function asciidocOutline(document: Document, source: Line[], root: string): Promise<Outline> {
  const { readAsciidoc } = await import('../../../core/documents/readers/asciidoc/read.js');
  const { parseHtml } = await import('../../../core/documents/readers/html/read.js');
  const { toString } = await import('hast-util-to-string');
  const { yaml, body } = splitFrontMatter(source);
  const { tree } = await readAsciidoc(body, new Collector(), { path: document.path, root });
  const title = tree.header?.title ? toString(parseHtml(tree.header.title)) : undefined;
  const { metadata, faults } = readMetadata(yaml, source, { ...(tree.attributes as object), title });

  const included = document.includes.filter(formatOf).flatMap((file) => linesIn(file, root));
  const unclaimed = [...source, ...included];
  const anchors: string[] = [];
  const links: Outline['links'] = [];
  visit(
    parseHtml(String(await tree.convert({ standalone: false }))),
    'element',
    ({ properties: { id, href, src } }) => {
      if (typeof id === 'string') anchors.push(id);
      const url = href ?? src;
      if (typeof url !== 'string') return;
      const [target = '', anchor = ''] = url.split('#');
      const stem = target.replace(/\.html$/, '');
      const spellings = stem ? [stem, path.posix.basename(stem)] : [`<<${anchor}`, `xref:${anchor}`, `#${anchor}`];
      const found = spellings.flatMap((spelling) =>
        unclaimed
          .filter(({ text }) => text.includes(spelling) && text.includes(anchor))
          .map((line) => placeOf(line, line.text.indexOf(spelling))),
      );
      const earlier = links.filter((link) => link.url === url).length;
      links.push({ ...(found[earlier] ?? found[0] ?? placeOf(source[0]!)), url });
    },
  );
  return { metadata, faults, anchors, links, parts: [], demos: [] };
}

function linesIn(file: string, root: string): Line[] {
  const name = relativeTo(root, file);
  try {
    return linesOf(readTextFile(file, name, { file: name, line: 1, column: 1 }).text, name);
  } catch {
    return [];
  }
}
